//! Each line that ends in an error's code must fail with it, and no other line may fail.

use zoo::{types, Client};

fn misuse(client: Client, mut sizes: types::Sizes, mut patch: types::Patch, role: types::Role) {
    client.zoo().missing(); // E0599
    client.zoo().echo(); // E0061
    client.zoo().echo(sizes.clone()); // E0308
    types::ZooUploadBody { file: "notes.txt" }; // E0308
    types::ZooSizesParams {}; // E0063
    types::Sizes::default(); // E0599
    sizes.byte = 256_u16; // E0308
    sizes.any = 0.5; // E0308
    patch.optional = Some(None); // E0308
    patch.both = Some(String::new()); // E0308
    patch.both = Some(None);
    let _: types::Pair = (String::new(), 1, 2); // E0308
    let _ = role == "2fa"; // E0308
}

fn main() {}
