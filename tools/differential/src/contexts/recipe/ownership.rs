//! What a recipe's site may do to the matched value, and what it does.

use super::choices::{
    Afterwards, Arms, Borrow, Exit, Host, Number, Position, Recipe, Scrutinee, Shape, Site, Token,
    Tuple,
};

/// The most that bindings may do to a place.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Access {
    Shared,
    Unique,
    Owned,
}

impl Scrutinee {
    /// Whether it names the variable `value`.
    pub fn has_variable(self) -> bool {
        !matches!(
            self,
            Self::Call
                | Self::Constant
                | Self::WithTemporary
                | Self::FieldOfTemporary
                | Self::Awaited
                | Self::MacroValue
        )
    }

    /// Whether a closure may capture a part of it alone.
    pub fn is_owned_place(self) -> bool {
        matches!(self, Self::Variable | Self::Field | Self::MacroPlace)
    }

    fn access(self) -> Access {
        match self {
            Self::Shared | Self::StarShared | Self::Conditional | Self::RefCell => Access::Shared,
            Self::Index
            | Self::Unique
            | Self::StarUnique
            | Self::StarOwnPointer
            | Self::RefCellMut
            | Self::Mutex => Access::Unique,
            _ => Access::Owned,
        }
    }
}

impl Recipe {
    /// The kind of reference that is matched, if one is.
    pub fn reference(&self) -> Option<Access> {
        match (self.borrow, self.scrutinee) {
            (Borrow::Shared, _) | (_, Scrutinee::Shared | Scrutinee::Conditional) => {
                Some(Access::Shared)
            }
            (Borrow::Unique, _) | (_, Scrutinee::Unique) => Some(Access::Unique),
            _ => None,
        }
    }

    /// Whether a binding has a keyword, which edition 2024 allows only beneath an explicit `&`.
    pub fn has_binding_keyword(&self) -> bool {
        matches!(self.number, Number::Mut | Number::Ref | Number::RefMut)
            || matches!(self.token, Token::Ref | Token::RefMut)
    }

    /// How a binding without a keyword binds.
    pub fn binding_mode(&self) -> Access {
        self.reference().filter(|_| !self.has_binding_keyword()).unwrap_or(Access::Owned)
    }

    /// `ready!` needs a closure to return from.
    pub fn is_in_closure(&self) -> bool {
        self.host.captures() || self.position == Position::Ready
    }

    pub fn moves_a_part(&self) -> bool {
        self.token == Token::ByValue && self.binding_mode() == Access::Owned
    }

    pub fn has_ref_mut(&self) -> bool {
        self.number == Number::RefMut || self.token == Token::RefMut
    }

    pub fn binds_unique_reference(&self) -> bool {
        self.has_ref_mut() || self.binding_mode() == Access::Unique
    }

    /// Whether the matched value has a part that logs its drop and that no pattern binds.
    pub fn has_unbound_token(&self) -> bool {
        matches!(self.shape, Shape::Record | Shape::Array)
    }

    /// Whether a rule or the scrutinee itself moves out of the matched place.
    pub fn moves(&self) -> bool {
        let takes_all = self.arms == Arms::Binding || self.tuple != Tuple::None;
        self.moves_a_part()
            || self.shape.has_token()
                && (self.scrutinee == Scrutinee::Block || takes_all && self.reference().is_none())
    }

    /// A guess that the borrow checker accepts it. A wrong guess only wastes a site.
    pub fn is_plausible(&self) -> bool {
        let needed = match (self.moves(), self.has_ref_mut()) {
            (true, _) => Access::Owned,
            (false, true) => Access::Unique,
            (false, false) => Access::Shared,
        };
        let held = self.scrutinee.access();
        let lent = self.reference().unwrap_or(held);
        let is_used_again = self.afterwards == Afterwards::Scrutinee
            || self.host == Host::ClosureCalledTwice
            || self.site == Site::WhileLet && self.exit != Exit::AssignsScrutinee;
        needed <= lent
            && lent <= held
            && !(self.moves() && self.scrutinee.has_variable() && is_used_again)
    }
}
