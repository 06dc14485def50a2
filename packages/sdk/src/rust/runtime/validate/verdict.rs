use super::{messages, Key, PathIssue, Value};

pub const MOST_ISSUES: usize = 100;

/// What a rule says of a value: it passes, fails, or cannot be decided here.
#[derive(Clone)]
pub struct Verdict {
    pub failures: Vec<Failure>,
    /// It counts only where there is no failure.
    pub is_unsure: bool,
}

#[derive(Clone)]
pub struct Failure {
    pub issue: PathIssue,
    pub cause: Cause,
}

/// What kind of rule failed. A type and a literal come with the words for what they take.
#[derive(Clone, PartialEq)]
pub enum Cause {
    Type(Vec<String>),
    Literal(Vec<String>),
    /// Some other rule that decides how the server reads a text.
    Reading,
    Other,
}

impl Verdict {
    pub const PASS: Self = Self {
        failures: Vec::new(),
        is_unsure: false,
    };

    pub const UNSURE: Self = Self {
        failures: Vec::new(),
        is_unsure: true,
    };

    pub fn fail(message: impl Into<String>) -> Self {
        let failure = Failure {
            issue: PathIssue::new(message),
            cause: Cause::Other,
        };
        Self {
            failures: vec![failure],
            is_unsure: false,
        }
    }

    /// The failure of a value that is none of what a type or a literal takes.
    pub fn mismatch(cause: Cause) -> Self {
        Self::fail(messages::must_be(cause.expected())).because(cause)
    }

    /// `holds` is `None` where it cannot be told.
    pub fn expect(holds: impl Into<Option<bool>>, message: impl FnOnce() -> String) -> Self {
        match holds.into() {
            Some(true) => Self::PASS,
            Some(false) => Self::fail(message()),
            None => Self::UNSURE,
        }
    }

    pub fn has_failed(&self) -> bool {
        !self.failures.is_empty()
    }

    pub fn is_sure_pass(&self) -> bool {
        !self.has_failed() && !self.is_unsure
    }

    /// Adds the verdict of another rule that must hold too.
    pub fn add(&mut self, other: Self) {
        let room = MOST_ISSUES.saturating_sub(self.failures.len());
        self.failures.extend(other.failures.into_iter().take(room));
        self.is_unsure |= other.is_unsure;
    }

    pub fn because(mut self, cause: Cause) -> Self {
        for failure in &mut self.failures {
            failure.cause = cause.clone();
        }
        self
    }

    /// The same verdict, as the container of its value sees it.
    pub fn within(mut self, key: impl Into<Key> + Copy) -> Self {
        for failure in &mut self.failures {
            failure.issue.path.insert(0, key.into());
        }
        self
    }

    /// Puts the messages that a node's author has for a keyword in place of the default ones.
    pub fn worded(mut self, node: &Value, keyword: &str) -> Self {
        for failure in std::mem::take(&mut self.failures) {
            let key = failure.issue.path.first().map(Key::to_string);
            let custom = messages::custom(node, keyword, key.as_deref());
            for message in &custom {
                let mut worded = failure.clone();
                worded.issue.message = message.to_string();
                self.failures.push(worded);
            }
            if custom.is_empty() {
                self.failures.push(failure);
            }
        }
        self
    }
}

impl Cause {
    pub fn expected(&self) -> &[String] {
        match self {
            Self::Type(words) | Self::Literal(words) => words,
            _ => &[],
        }
    }
}
