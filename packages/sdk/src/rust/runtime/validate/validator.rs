use std::collections::HashMap;
use std::mem;

use super::steps::{self, Stop};
use super::{messages, scalars, Api, Cause, Value, Verdict};

/// Deeper than this, the stack of a thread may not hold.
const DEEPEST: usize = 200;

/// How a value travels. In all but JSON it is text, which the server reads by its schema.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Medium {
    Json,
    Path,
    Query,
    Form,
    Headers { may_gain_any: bool },
}

pub struct Validator {
    api: &'static Api,
    pub medium: Medium,
    depth: usize,
    /// How much more work may be done. It keeps the time linear where steps copy a value.
    fuel: usize,
    /// By the addresses of a definition and of a list or an object.
    known: HashMap<(*const Value, *const Value), Verdict>,
}

impl Validator {
    pub fn run(api: &'static Api, medium: Medium, rules: &Value, value: &Value) -> Verdict {
        let mut validator = Self {
            api,
            medium,
            depth: 0,
            fuel: value.size().saturating_mul(1000).saturating_add(100_000),
            known: HashMap::new(),
        };
        validator.check(rules, value)
    }

    pub fn check(&mut self, node: &Value, value: &Value) -> Verdict {
        if *node == false {
            return Verdict::fail(messages::NOT_ALLOWED).because(Cause::Reading);
        }
        if self.depth >= DEEPEST || self.fuel == 0 {
            return Verdict::UNSURE;
        }
        self.fuel -= 1;
        // What a value of the wrong type also fails is no news.
        let mut verdict = scalars::kind(node, value);
        if verdict.has_failed() {
            return verdict;
        }
        self.depth += 1;
        for (keyword, argument) in node.members() {
            verdict.add(self.keyword(node, keyword, argument, value));
        }
        self.depth -= 1;
        verdict
    }

    /// Checks a value that is no part of the request, and whose address may be used again.
    pub fn check_derived(&mut self, medium: Medium, node: &Value, value: &Value) -> Verdict {
        self.fuel = self.fuel.saturating_sub(value.size());
        let outer = (self.medium, mem::take(&mut self.known));
        self.medium = medium;
        let verdict = self.check(node, value);
        (self.medium, self.known) = outer;
        verdict
    }

    /// Whether this is a list or an object whose members may arrive as other values.
    pub fn may_change(&self, value: &Value) -> bool {
        self.medium != Medium::Json && value.is_container()
    }

    fn keyword(&mut self, node: &Value, keyword: &str, argument: &Value, value: &Value) -> Verdict {
        match keyword {
            "x-unsure" => Verdict::UNSURE,
            "not" | "if" | "const" | "enum" | "x-after" if self.may_change(value) => {
                Verdict::UNSURE
            }
            "$ref" => self.reference(argument, value),
            "allOf" => self.all_of(argument.items(), value),
            "anyOf" | "oneOf" => self.union(node, keyword, value),
            "not" => self.not(argument, value).worded(node, keyword),
            "if" => self.condition(node, value),
            "x-after" => self.after(node, argument, value),
            _ => self.container_keyword(node, keyword, argument, value),
        }
    }

    fn reference(&mut self, reference: &Value, value: &Value) -> Verdict {
        let Some(target) = definition(self.api, reference) else {
            return Verdict::UNSURE;
        };
        if !value.is_container() {
            return self.check(target, value);
        }
        let place = (target as *const Value, value as *const Value);
        if let Some(verdict) = self.known.get(&place) {
            return verdict.clone();
        }
        let verdict = self.check(target, value);
        self.known.insert(place, verdict.clone());
        verdict
    }

    fn all_of(&mut self, nodes: &[Value], value: &Value) -> Verdict {
        let mut verdict = Verdict::PASS;
        for node in nodes {
            verdict.add(self.check(node, value));
        }
        verdict
    }

    fn not(&mut self, node: &Value, value: &Value) -> Verdict {
        match self.check(node, value) {
            inner if inner.has_failed() => Verdict::PASS,
            inner if inner.is_unsure => Verdict::UNSURE,
            _ => Verdict::fail(messages::NOT_ALLOWED),
        }
    }

    fn condition(&mut self, node: &Value, value: &Value) -> Verdict {
        let test = self.check(node.at("if"), value);
        if test.has_failed() {
            return self.check(node.at("else"), value);
        }
        let then = self.check(node.at("then"), value);
        if !test.is_unsure || (then.has_failed() && self.check(node.at("else"), value).has_failed())
        {
            return then;
        }
        Verdict::UNSURE
    }

    fn after(&mut self, node: &Value, after: &Value, value: &Value) -> Verdict {
        let steps = after.at("steps").items();
        let mut verdict = match steps::run(steps, value.clone()) {
            Ok(changed) => self.check_derived(Medium::Json, after.at("schema"), &changed),
            Err(Stop::Unsure) => Verdict::UNSURE,
            Err(Stop::Failed) => Verdict::fail(messages::of_steps(steps)).worded(node, "x-after"),
        };
        if node.get("type").is_none() {
            for failure in &mut verdict.failures {
                if failure.cause == Cause::Other {
                    failure.cause = Cause::Reading;
                }
            }
        }
        verdict
    }
}

/// The rules that a `$ref` points to.
pub fn definition(api: &'static Api, reference: &Value) -> Option<&'static Value> {
    let name = reference.as_str()?.strip_prefix("#/$defs/")?;
    let index = api.definitions.binary_search_by_key(&name, |(own, _)| own);
    api.definitions.get(index.ok()?)?.1.get()
}
