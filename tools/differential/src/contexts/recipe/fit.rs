//! Takes from a recipe the features that its other choices leave no place for.

use super::choices::{
    Afterwards, Arms, Borrow, Cfg, Edition, Exit, Fragment, Guard, Number, Position, Recipe,
    Scrutinee, Shape, Site, Token,
};

/// What the rustc in use can parse, beyond Rust 1.88.
#[derive(Clone, Copy)]
pub struct Syntax {
    pub has_if_let_guards: bool,
}

impl Recipe {
    pub fn fitted(mut self, syntax: Syntax) -> Self {
        self.fit_site();
        self.fit_scrutinee();
        self.fit_pattern();
        self.fit_guard(syntax);
        self.fit_body();
        self.fit_surroundings();
        self
    }

    fn fit_site(&mut self) {
        if self.site.is_chain() && self.edition == Edition::Rust2021 {
            self.site = Site::IfLet;
        }
        if self.site != Site::Match {
            self.arms = Arms::Wildcard;
        }
    }

    fn fit_scrutinee(&mut self) {
        if self.scrutinee == Scrutinee::Awaited && !self.host.is_async() {
            self.scrutinee = Scrutinee::Call;
        }
        if matches!(self.scrutinee, Scrutinee::Shared | Scrutinee::Unique | Scrutinee::Conditional)
        {
            self.borrow = Borrow::None;
        }
    }

    fn fit_pattern(&mut self) {
        if !self.shape.has_number() {
            self.number = Number::Wild;
        }
        if !self.shape.has_token() {
            self.token = Token::Wild;
        }
    }

    fn fit_guard(&mut self, syntax: Syntax) {
        let is_possible = match self.guard {
            Guard::Awaits => self.host.is_async(),
            Guard::ReadsScrutinee | Guard::AssignsScrutinee => self.scrutinee.has_variable(),
            guard if guard.is_if_let() => {
                self.site.is_chain() || self.site == Site::Match && syntax.has_if_let_guards
            }
            _ => true,
        };
        if !is_possible {
            self.guard = Guard::Logs;
        }
        if !(self.site.is_chain() || matches!(self.site, Site::Match | Site::Matches)) {
            self.guard = Guard::None;
        }
    }

    fn fit_body(&mut self) {
        let is_possible = match self.exit {
            Exit::DropsToken => self.moves_a_part(),
            Exit::AssignsScrutinee => self.body_sees_variable(),
            _ => true,
        };
        if !is_possible || self.site == Site::Matches {
            self.exit = Exit::Value;
        }
    }

    fn fit_surroundings(&mut self) {
        if self.afterwards == Afterwards::Sibling && self.sibling().is_none() {
            self.afterwards = Afterwards::Scrutinee;
        }
        if !self.scrutinee.has_variable() {
            self.afterwards = Afterwards::Nothing;
        }
        // `ready!` stands in a closure of its own, which cannot await or leave the function.
        if self.position == Position::Ready && (self.host.is_async() || self.exit == Exit::Return) {
            self.position = Position::Let;
        }
        let has_place_for_cfg = match self.cfg {
            Cfg::ArmOn | Cfg::ArmOff | Cfg::ArmOffByAttr => self.site == Site::Match,
            Cfg::FieldOff | Cfg::FieldOffByAttr => self.shape == Shape::Record,
            _ => true,
        };
        if !has_place_for_cfg {
            self.cfg = Cfg::None;
        }
        let is_expression = self.guard != Guard::None && !self.guard.is_if_let();
        if self.fragment == Fragment::Guard && !is_expression {
            self.fragment = Fragment::Names;
        }
    }

    /// Whether `value` in the main arm is still the matched variable.
    pub fn body_sees_variable(&self) -> bool {
        self.scrutinee.has_variable()
            && self.number != Number::NamedAsScrutinee
            && self.guard != Guard::IfLetShadowsScrutinee
    }

    /// A field of the matched variable that no rule moves.
    pub fn sibling(&self) -> Option<&'static str> {
        match (self.scrutinee, self.shape) {
            (Scrutinee::Field, _) => Some("beside"),
            (Scrutinee::Variable | Scrutinee::MacroPlace, Shape::Record) => Some("spare"),
            (Scrutinee::Variable | Scrutinee::MacroPlace, Shape::Pair) => Some("0"),
            _ => None,
        }
    }
}
