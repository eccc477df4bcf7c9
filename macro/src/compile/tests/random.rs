//! Random tables. Each rule is spelt by a row of dice, so a failing table shrinks as its dice do.

use std::fmt;

use proptest::collection::vec;
use proptest::prelude::{Strategy, any};
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use super::value::{Type, Value, records};

/// Runs `test` on the same `count` samples each time.
pub fn check<S: Strategy>(count: u32, samples: S, test: impl Fn(S::Value)) {
    let mut config = Config { rng_seed: RngSeed::Fixed(1992), ..Config::default() };
    config.failure_persistence = None;
    if std::env::var_os("PROPTEST_CASES").is_none() {
        config.cases = count;
    }
    let outcome = TestRunner::new(config).run(&samples, |sample| {
        test(sample);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

/// Rules over a tuple.
pub struct Sample {
    pub columns: &'static [Type],
    pub text: String,
}

impl Sample {
    pub fn values(&self) -> Vec<Value> {
        records("", &self.columns.iter().map(|column| column.values()).collect::<Vec<_>>())
    }
}

impl fmt::Debug for Sample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}\n{}\n", self.columns, self.text)
    }
}

pub const ALL_COLUMNS: &[&[Type]] = &[
    &[Type::Bool; 5],
    &[Type::Number],
    &[Type::Number, Type::Number, Type::Bool],
    &[Type::Text, Type::Number, Type::Term(1)],
    &[Type::Term(1), Type::Term(1), Type::Bool],
    &[Type::Term(2), Type::Bool],
    &[Type::Vector],
    &[Type::Bool, Type::Vector, Type::Text],
    &[Type::Viewed, Type::Bool, Type::Bool],
];

pub fn samples(columns: &'static [&'static [Type]]) -> impl Strategy<Value = Sample> {
    let rules = vec(vec(any::<u8>(), 0..60), 1..8);
    (select(columns), any::<bool>(), rules).prop_map(|(columns, has_constants, rules)| {
        let rule = |dice: Vec<u8>| Dice { dice: dice.into_iter(), has_constants }.rule(columns);
        Sample { columns, text: rules.into_iter().map(rule).collect::<Vec<_>>().join("\n") }
    })
}

struct Dice {
    dice: std::vec::IntoIter<u8>,
    has_constants: bool,
}

/// Rust wants the same names in every alternative. The compiler only asks whether there are any.
#[derive(Clone, Copy, PartialEq)]
enum Binds {
    No,
    Yes,
}

impl Dice {
    /// Zero once the dice run out, and zero always picks the simplest form.
    fn roll(&mut self, sides: usize) -> usize {
        self.dice.next().map_or(0, |die| usize::from(die) * sides / 256)
    }

    fn pick(&mut self, texts: &[&str]) -> String {
        texts[self.roll(texts.len())].to_owned()
    }

    fn rule(&mut self, columns: &[Type]) -> String {
        let guard = self.pick(&["", "", "", "", " if guard", " if guard", " if single"]);
        let binds = [Binds::No, Binds::Yes][self.roll(2)];
        let count = [1, 1, 1, 2][self.roll(4)];
        let tuples = (0..count).map(|_| format!("({},)", self.fields(columns, binds).join(", ")));
        tuples.collect::<Vec<_>>().join(" | ") + &guard
    }

    fn fields(&mut self, types: &[Type], binds: Binds) -> Vec<String> {
        let binder = self.roll(types.len());
        let field = |(index, &ty): (usize, &Type)| {
            let binds = if index == binder || self.roll(2) == 1 { binds } else { Binds::No };
            self.pattern(ty, binds)
        };
        types.iter().enumerate().map(field).collect()
    }

    fn pattern(&mut self, ty: Type, binds: Binds) -> String {
        match (self.roll(14), binds) {
            (0..=2, Binds::No) => "_".to_owned(),
            (0..=1, Binds::Yes) => "x".to_owned(),
            (2 | 11, Binds::Yes) => format!("x @ {}", self.pattern(ty, Binds::No)),
            (11, Binds::No) => format!("not!({})", self.pattern(ty, binds)),
            (9..=10, _) => {
                let sides: Vec<_> =
                    (0..2 + self.roll(3) / 2).map(|_| self.pattern(ty, binds)).collect();
                format!("({})", sides.join(" | "))
            }
            (12..=13, _) => format!("all!({})", self.fields(&[ty; 2], binds).join(", ")),
            _ => self.test(ty, binds),
        }
    }

    fn test(&mut self, ty: Type, binds: Binds) -> String {
        let is_constant = self.has_constants && self.roll(4) == 3;
        let leaves: &[&str] = match (ty, is_constant, self.roll(4)) {
            (Type::Bool, true, _) => &["YES"],
            (Type::Bool, ..) => &["true", "false"],
            (Type::Number, true, _) => &["ZERO", "NOUGHT", "TWO"],
            (Type::Number, _, 0..=1) => &["0", "1", "2", "-1"],
            (Type::Number, ..) => &["0..=1", "1..=2", "-1..2", "(1..)", "(..=0)", "(..2)"],
            (Type::Text, true, _) => &["LETTER"],
            (Type::Text, ..) => &["\"a\"", "\"b\""],
            (Type::Term(_) | Type::Viewed, true, _) => &["NIL"],
            (Type::Term(0), ..) | (Type::Term(_) | Type::Viewed, _, 0) => &["Nil"],
            (Type::Term(depth), _, 1) => {
                return format!("Neg({})", self.pattern(Type::Term(depth - 1), binds));
            }
            (Type::Term(depth), ..) => {
                let fields = self.fields(&[Type::Term(depth - 1); 2], binds);
                return format!("Two({})", fields.join(", "));
            }
            (Type::Viewed, _, 1) => {
                return format!("view!(second => {})", self.pattern(Type::Bool, binds));
            }
            (Type::Viewed, ..) => {
                return format!("view!(first => {})", self.pattern(Type::Term(1), binds));
            }
            (Type::Vector, true, _) => &["JUST_TRUE"],
            (Type::Vector, ..) => return self.vector(binds),
        };
        let leaf = self.pick(leaves);
        if binds == Binds::Yes { format!("x @ {leaf}") } else { leaf }
    }

    fn vector(&mut self, binds: Binds) -> String {
        let length = self.roll(4);
        let mut elements = self.fields(&[Type::Bool; 3][..length], binds);
        let must_bind = length == 0 && binds == Binds::Yes;
        if must_bind || self.roll(2) == 1 {
            let front = self.roll(length + 1).clamp(length.saturating_sub(2), 2);
            elements.insert(front, if binds == Binds::Yes { "x @ .." } else { ".." }.to_owned());
        }
        format!("[{}]", elements.join(", "))
    }
}
