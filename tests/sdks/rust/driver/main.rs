//! Makes the calls that it reads from its input, and prints the outcome of each. See driver.ts.

mod clients;
mod dispatch;
// A package may have no optional body.
#[allow(dead_code)]
mod input;
// A package may have no stream, or no download.
#[allow(dead_code)]
mod outcome;
mod sdk;

use std::io::{stdin, stdout, Write};

use serde::Deserialize;
use serde_json::json;

use self::clients::Clients;
use self::input::{revive, Input};
use self::outcome::{Declared, Outcome};
use self::sdk::runtime::{Request, Route, Value};

/// One method of the package. A call gives nothing where the types cannot hold the input.
pub struct Operation {
    route: &'static Route,
    call: fn(&sdk::Client, &Input) -> Option<Outcome>,
    call_blocking: fn(&sdk::blocking::Client, &Input) -> Option<Outcome>,
    call_untyped: fn(Request) -> Outcome,
    declared: Declared,
}

fn main() {
    let clients = Clients::new();
    for line in stdin().lines() {
        let line = line.unwrap();
        let mut parser = serde_json::Deserializer::from_str(&line);
        parser.disable_recursion_limit();
        let call = revive(Value::deserialize(&mut parser).unwrap());
        let outcome = format!("{}\n", answer(&clients, &call));
        stdout().write_all(outcome.as_bytes()).unwrap();
    }
}

fn answer(clients: &Clients, call: &Value) -> serde_json::Value {
    let operation = &dispatch::OPERATIONS[call.at("index").as_f64().unwrap() as usize];
    let input = Input::new(call, operation.route.is_undescribed);
    let typed = if !input.has_place_for_all() {
        None
    } else if *call.at("isBlocking") == true {
        (operation.call_blocking)(&clients.blocking(call), &input)
    } else {
        (operation.call)(&clients.asynchronous(call), &input)
    };
    let is_untyped = typed.is_none();
    let outcome = typed.unwrap_or_else(|| {
        (operation.call_untyped)(clients.untyped_request(call, operation.route))
    });
    let take = call.at("take").as_f64().map(|count| count as usize);
    let mut printed = outcome::print(outcome, take, operation.declared);
    if is_untyped {
        printed["isUntyped"] = json!(true);
    }
    printed
}
