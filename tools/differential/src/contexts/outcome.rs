//! What became of a site under one compiler, and how two such outcomes differ.

use std::fmt::{self, Display, Formatter};

#[derive(Clone)]
pub enum Outcome {
    /// By its first error. The code is such as `E0382`, or else the gist of the message.
    Refused { code: String, message: String },
    /// It compiles, but was not run.
    Accepted,
    /// What it printed and logged, as events that end in `;`.
    Ran(String),
}

/// One way in which the annotated program differs from the plain one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Symptom {
    /// Another arm, value, call or output.
    Behaviour,
    /// Something is dropped more or less often.
    DropCount,
    DropOrder,
    DerefCalls,
    TypeInGuard,
    NoLongerSend,
    NewlySend,
    /// Only with the attribute, and with this code.
    Refused(String),
    /// Although rustc refuses it with this code.
    Accepted(String),
}

/// The last event of a site that has touched memory which it does not own.
pub const CRASH: &str = "crashed;";

const DROP: &str = "drop";
const DEREF: &str = "deref";
const TYPE: &str = "type";
const FUTURE: &str = "future";

pub fn symptoms(plain: &Outcome, annotated: &Outcome) -> Vec<Symptom> {
    match (plain, annotated) {
        (Outcome::Refused { .. }, Outcome::Refused { .. }) => Vec::new(),
        (Outcome::Refused { code, .. }, _) => vec![Symptom::Accepted(code.clone())],
        (_, Outcome::Refused { code, .. }) => vec![Symptom::Refused(code.clone())],
        // rustc miscompiles a guard that awaits in a match on `values[index()]`.
        (Outcome::Ran(plain), _) if plain.ends_with(CRASH) => Vec::new(),
        (Outcome::Ran(plain), Outcome::Ran(annotated)) => log_symptoms(plain, annotated),
        _ => Vec::new(),
    }
}

/// Each special kind of event is compared apart, so that a known difference in one hides no other.
fn log_symptoms(plain: &str, annotated: &str) -> Vec<Symptom> {
    let differs = |kind: Option<&str>| events(plain, kind) != events(annotated, kind);
    if differs(None) {
        return vec![Symptom::Behaviour];
    }
    let sorted_drops = |log: &str| {
        let mut events = events(log, Some(DROP));
        events.sort();
        events
    };
    let is_reordered = sorted_drops(plain) == sorted_drops(annotated);
    let was_send = plain.contains("future is Send");
    let kinds = [
        (DROP, if is_reordered { Symptom::DropOrder } else { Symptom::DropCount }),
        (DEREF, Symptom::DerefCalls),
        (TYPE, Symptom::TypeInGuard),
        (FUTURE, if was_send { Symptom::NoLongerSend } else { Symptom::NewlySend }),
    ];
    kinds.into_iter().filter(|(kind, _)| differs(Some(kind))).map(|(_, it)| it).collect()
}

/// The ordinary events and those of one special kind. White space is left out, because any
/// attribute may change it in the code that `dbg!` prints.
fn events(log: &str, special: Option<&str>) -> Vec<String> {
    let is_wanted = |event: &&str| {
        let kind = [DROP, DEREF, TYPE, FUTURE].into_iter().find(|it| event.starts_with(it));
        kind.is_none() || kind == special
    };
    // What `dbg!` prints ends in a line break and no `;`.
    let log = log.replace("\ndrop", ";drop");
    let events = log.split(';').map(str::trim).filter(|it| !it.is_empty()).filter(is_wanted);
    events.map(|it| it.split_whitespace().collect()).collect()
}

impl Display for Outcome {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused { message, .. } => writeln!(out, "    error: {message}"),
            Self::Accepted => writeln!(out, "    compiles"),
            Self::Ran(log) => log.lines().try_for_each(|line| writeln!(out, "    {line}")),
        }
    }
}

impl Display for Symptom {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Behaviour => write!(out, "behaves differently"),
            Self::DropCount => write!(out, "drops other things"),
            Self::DropOrder => write!(out, "drops at another time"),
            Self::DerefCalls => write!(out, "calls Deref differently"),
            Self::TypeInGuard => write!(out, "a guard sees another type"),
            Self::NoLongerSend => write!(out, "no longer Send"),
            Self::NewlySend => write!(out, "newly Send"),
            Self::Refused(code) => write!(out, "refused ({code})"),
            Self::Accepted(code) => write!(out, "accepted despite {code}"),
        }
    }
}
