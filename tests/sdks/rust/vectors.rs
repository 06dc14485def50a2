//! Runs one check or one step for each line of its input, and prints what it gave.

#[allow(dead_code)]
mod input;
mod sdk;

use serde_json::json;

use self::input::{is_same, revive};
use self::sdk::runtime::validate::steps::Stop;
use self::sdk::runtime::validate::{checks, steps};
use self::sdk::runtime::Value;

fn main() {
    for line in std::io::stdin().lines() {
        let vector = revive(serde_json::from_str(&line.unwrap()).unwrap());
        println!("{}", json!(outcome_of(&vector)));
    }
}

fn outcome_of(vector: &Value) -> String {
    let value = vector.at("value");
    if let Some(check) = vector.get("check") {
        let verdict = checks::run(check, value);
        let outcome = match (verdict.has_failed(), verdict.is_unsure) {
            (true, _) => "fails",
            (_, true) => "unsure",
            _ => "passes",
        };
        return outcome.to_owned();
    }
    match steps::run(vector.at("steps").items(), value.clone()) {
        Ok(result)
            if vector
                .get("result")
                .is_some_and(|own| is_same(own, &result)) =>
        {
            "gives".into()
        }
        Ok(result) => format!("gives {result:?}"),
        Err(Stop::Failed) => "fails".into(),
        Err(Stop::Unsure) => "unsure".into(),
    }
}
