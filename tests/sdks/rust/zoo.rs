//! Tests of the crate of zoo.ts, as its user sees it.

use std::fmt::Debug;
use std::io::{Read, Write};
use std::net::TcpListener;
use std::thread;

use serde::de::DeserializeOwned;
use serde::Serialize;
use serde_json::{from_value, json, to_value, Value};
use zoo::{blocking, types, Client, Error};

/// Reads JSON into a type, and asserts that it is written back as it was.
fn held<T: Serialize + DeserializeOwned + Debug>(json: Value) -> T {
    let typed = from_value(json.clone()).unwrap();
    assert_eq!(to_value(&typed).unwrap(), json);
    typed
}

/// A server that gives one answer, whatever it is asked.
fn serve(answer: &'static str) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    thread::spawn(move || {
        let (mut socket, _) = listener.accept().unwrap();
        assert!(socket.read(&mut [0; 4096]).unwrap() > 0);
        socket.write_all(answer.as_bytes()).unwrap();
    });
    url
}

#[test]
fn absent_and_null_stay_apart() {
    let absent: types::Patch = held(json!({ "nullable": null }));
    assert_eq!(absent, types::Patch::new(None));
    let null: types::Patch = held(json!({ "nullable": "a", "both": null }));
    assert_eq!((null.optional, null.both), (None, Some(None)));
}

#[test]
fn a_bounded_integer_has_the_narrowest_type() {
    let sizes = types::Sizes {
        byte: u8::MAX,
        short: -1_i16,
        count: u64::MAX,
        any: i64::MIN,
        ratio: 0.5_f64,
    };
    assert_eq!(held::<types::Sizes>(to_value(&sizes).unwrap()), sizes);
    let ratio = f64::NAN;
    assert!(to_value(types::Sizes { ratio, ..sizes }).is_err());
}

#[test]
fn a_new_value_or_option_is_kept() {
    assert_eq!(held::<types::Role>(json!("unknown")), types::Role::Unknown);
    let new = types::Role::Unrecognized("owner".into());
    assert_eq!(held::<types::Role>(json!("owner")), new);
    assert_eq!(new.to_string(), "owner");
    assert_eq!(held::<types::Level>(json!(true)), types::Level::True);
    let star = json!({ "kind": "star", "radius": 1 });
    assert_eq!(
        held::<types::Shape>(star.clone()),
        types::Shape::Unknown(star)
    );
    assert_eq!(
        held::<types::Contact>(json!(7)),
        types::Contact::Unknown(json!(7))
    );
}

#[test]
fn a_union_takes_the_option_that_loses_the_least() {
    let both = held(json!({ "name": "Ann", "phone": "1" }));
    assert!(matches!(both, types::Contact::Option2(_)));
    let newer = from_value(json!({ "name": "Ann", "phone": "1", "fax": "2" }));
    assert_eq!(newer.ok(), Some(both));
}

#[test]
fn a_deep_union_is_read_in_good_time() {
    let deep = |leaf| (0..100).fold(leaf, |next, _| json!({ "next": next, "f": 1 }));
    held::<types::Maze>(deep(json!({ "a": 1 })));
    held::<types::Maze>(deep(json!("no option")));
}

#[test]
fn recursion_is_boxed_only_where_it_must_be() {
    let tree: types::Tree = held(json!({ "parent": { "children": [] }, "children": [] }));
    let _: (Option<Box<types::Tree>>, Vec<types::Tree>) = (tree.parent, tree.children);
    assert_eq!(held::<types::Nest>(json!([[], [[]]])).0.len(), 2);
}

#[test]
fn tuples_are_exact() {
    assert_eq!(held::<types::Pair>(json!(["a", 1])), ("a".to_owned(), 1));
    let long = types::Row("a".into(), Some(1), vec![true]);
    assert_eq!(held::<types::Row>(json!(["a", 1, true])), long);
    assert_eq!(held::<types::Row>(json!(["a"])).1, None);

    let gap = types::Row("a".into(), None, vec![true]);
    let error = blocking::Client::default().zoo().row(gap).unwrap_err();
    assert_eq!(
        error.to_string(),
        "Invalid body: 1: A missing item cannot be sent"
    );
}

#[test]
fn other_keys_are_kept_and_cannot_hide_a_field() {
    let mut labels: types::Labels = held(json!({ "id": 1, "more": 2 }));
    assert_eq!(labels.rest["more"], 2);
    labels.rest.insert("id".into(), 3);
    assert!(to_value(labels).is_err());
}

#[test]
fn calls_and_errors_cross_threads() {
    fn assert_send<T: Send + 'static>(_: T) {}
    fn assert_error<T: std::error::Error + Send + Sync + 'static>() {}
    assert_send(async {
        let mut shapes = Client::default().zoo().watch().await?;
        let _: &dyn futures_core::Stream<Item = zoo::Result<types::Shape>> = &shapes;
        shapes.next().await.transpose()
    });
    assert_error::<Error>();
    assert_eq!(size_of::<Error>(), size_of::<usize>());
}

#[test]
fn no_credential_is_printed() {
    let client = Client::new("https://ann:s3cret@example.com").with_auth("s3cret");
    let printed = format!("{:?}", client.with_header("key", "s3cret").zoo());
    assert!(printed.contains("Zoo") && !printed.contains("s3cret"));
}

#[test]
fn what_would_make_the_http_library_panic_is_an_error() {
    let open = |client: blocking::Client| client.new_2().len().unwrap_err().to_string();
    assert!(open(blocking::Client::new("http://{{host}}")).contains("base URL"));
    let long = blocking::Client::default().with_query(json!({ "q": "a".repeat(70_000) }));
    assert!(open(long).contains("URL is over"));
}

#[test]
fn a_reply_has_its_json_and_its_bytes() {
    let url = serve("HTTP/1.1 201 OK\r\ncontent-type: application/json\r\n\r\n[1, 2]");
    let reply = blocking::Client::new(url).new_2().len().unwrap();
    assert_eq!((reply.status_code(), &reply[1]), (201, &json!(2)));
    assert_eq!(reply.json::<Vec<u8>>().unwrap(), [1, 2]);
    assert_eq!(reply.to_string(), "[1, 2]");
}

#[test]
fn an_untyped_query_is_refused_where_it_would_be_lost() {
    let client = blocking::Client::default().with_query(json!({ "a": 1 }));
    let error = client.zoo().named(types::New::new(1)).unwrap_err();
    assert!(error.to_string().contains("takes no untyped query"));
}

#[test]
fn a_download_is_read_in_pieces() {
    let url = serve("HTTP/1.1 200 OK\r\ncontent-disposition: inline; filename=\"a;b\"\r\n\r\na,b");
    let mut download = blocking::Client::new(url).zoo().file().unwrap();
    assert_eq!(download.file_name().as_deref(), Some("a;b"));
    let mut first = [0];
    download.read_exact(&mut first).unwrap();
    assert_eq!((&first, download.bytes().unwrap()), (b"a", b",b".to_vec()));
}

#[test]
fn the_blocking_client_works_inside_a_runtime() {
    let url = serve("HTTP/1.1 200 OK\r\ncontent-type: text/csv\r\n\r\na,b");
    let runtime = tokio::runtime::Builder::new_current_thread().build();
    let call = async { blocking::Client::new(url).new_2().len() };
    let reply = runtime.unwrap().block_on(call).unwrap();
    assert_eq!((reply.text().unwrap(), reply.is_null()), ("a,b", true));
}
