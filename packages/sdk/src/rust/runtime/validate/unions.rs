use super::validator::Validator;
use super::verdict::Failure;
use super::{messages, Cause, Value, Verdict};

impl Validator {
    /// `anyOf` and `oneOf`.
    pub fn union(&mut self, node: &Value, keyword: &str, value: &Value) -> Verdict {
        let mut failed = Vec::new();
        let (mut sure, mut unsure) = (0, 0);
        for option in node.at(keyword).items() {
            match self.check(option, value) {
                verdict if verdict.has_failed() => failed.push(verdict),
                verdict if verdict.is_unsure => unsure += 1,
                _ if keyword == "anyOf" => return Verdict::PASS,
                _ => sure += 1,
            }
        }
        match (sure, unsure) {
            (1, 0) => Verdict::PASS,
            (0, 0) => explain(node, keyword, &failed),
            (2.., _) if !self.may_change(value) => no_option().worded(node, keyword),
            _ => Verdict::UNSURE,
        }
    }
}

/// The issues of the only option that the value may be meant as, or else one for them all.
fn explain(node: &Value, keyword: &str, options: &[Verdict]) -> Verdict {
    let mut meant = options.iter().filter(|option| mismatch(option).is_none());
    match (meant.next(), meant.next()) {
        (Some(only), None) => return blame(only.clone()),
        (Some(_), Some(_)) => return no_option().worded(node, keyword),
        _ => {}
    }
    let mut mismatches: Vec<_> = options.iter().filter_map(mismatch).collect();
    // An object with a wrong tag is not meant as the `null` beside it.
    if mismatches.iter().any(|each| !each.issue.path.is_empty()) {
        mismatches.retain(|each| !each.issue.path.is_empty());
    }
    merge(&mismatches).worded(node, keyword)
}

/// Whatever an option fails for, the server may read the value's text as another one.
fn blame(mut option: Verdict) -> Verdict {
    for failure in &mut option.failures {
        if failure.issue.path.is_empty() && failure.cause == Cause::Other {
            failure.cause = Cause::Reading;
        }
    }
    option
}

/// The failure that rules an option out: on the value's own type, or on a literal in it.
fn mismatch(option: &Verdict) -> Option<&Failure> {
    option.failures.iter().find(|failure| match failure.cause {
        Cause::Type(_) => failure.issue.path.is_empty(),
        Cause::Literal(_) => failure.issue.path.len() <= 1,
        _ => false,
    })
}

fn merge(mismatches: &[&Failure]) -> Verdict {
    let Some(&first) = mismatches.first() else {
        return no_option();
    };
    let mut merged = first.clone();
    let mut expected = Vec::new();
    for Failure { issue, cause } in mismatches {
        if issue.path != first.issue.path {
            return no_option();
        }
        for words in cause.expected() {
            if !expected.contains(words) {
                expected.push(words.clone());
            }
        }
    }
    // A missing tag, a date and a file have words of their own.
    if let Some(&own) = mismatches
        .iter()
        .find(|each| each.cause.expected().is_empty())
    {
        merged = own.clone();
    } else if mismatches.len() > 1 {
        merged.issue.message = messages::must_be(&expected);
        merged.cause = match first.cause {
            Cause::Type(_) => Cause::Type(expected),
            _ => Cause::Literal(expected),
        };
    }
    Verdict {
        failures: vec![merged],
        is_unsure: false,
    }
}

fn no_option() -> Verdict {
    Verdict::fail(messages::NO_OPTION).because(Cause::Reading)
}
