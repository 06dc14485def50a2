//! Uses the example app's API through its generated crate. The argument is the server's origin.

use shop::blocking::Client;
use shop::types::{ChatTokensQuery, FilesUploadBody, UsersCreateBody};
use shop::File;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let client = Client::new(std::env::args().nth(1).ok_or("Give the server's origin")?);

    let ann = UsersCreateBody {
        name: "Ann".into(),
        email: "ann@example.com".into(),
        age: 30,
    };
    let user = client.users().create(ann.clone())?;
    println!("created {}", user.name);

    let email = "not an address".into();
    if let Err(error) = client.users().create(UsersCreateBody { email, ..ann }) {
        for issue in error.issues() {
            println!("refused {} {}", error.status_code(), issue.field());
        }
    }

    let file = File::new("notes.txt", "Hello").with_content_type("text/plain");
    let uploaded = client.files().upload(FilesUploadBody { file })?;
    println!("uploaded {} {}", uploaded.name, uploaded.bytes);

    for item in client.chat().tokens(ChatTokensQuery { pause: Some(0) })? {
        print!("{}", item?.token);
    }
    println!();
    Ok(())
}
