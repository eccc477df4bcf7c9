//! Everything that varies. `write/` has the text of each choice.

use super::dimensions::dimensions;

dimensions! {
    edition: Edition, 45 { Rust2024, Rust2021 }

    /// The option of the attribute.
    strategy: Strategy, 25 { Default, Tree, Backtrack, Lazy }

    site: Site, 55 { Match, IfLet, ElseIfLet, WhileLet, LetElse, ChainStart, ChainEnd, Matches }

    /// The matched type, with a pattern that has a place for a number, a token or both.
    shape: Shape, 75 {
        Nested, FlatNumber, FlatToken, Pair, Record, Alternatives, OverlappingAlternatives, Array,
    }

    /// What the pattern has in the place of the number.
    number: Number, 80 {
        Wild, Literal, Alternatives, Constant, Macro,
        Copy, Mut, Ref, RefMut, InRange, NamedAsScrutinee,
    }

    /// What the pattern has in the place of the token.
    token: Token, 60 { Wild, ByValue, Ref, RefMut }

    scrutinee: Scrutinee, 80 {
        Variable, Field, Index, Shared, Unique, StarShared, StarUnique, StarBox, StarOwnPointer,
        Call, Constant, WithTemporary, FieldOfTemporary, Block, Conditional, Awaited,
        MacroPlace, MacroValue, RefCell, RefCellMut, Mutex, TakenFromMutex,
    }

    /// A `&` or `&mut` before the scrutinee.
    borrow: Borrow, 25 { None, Shared, Unique }

    /// What the scrutinee shares a tuple with.
    tuple: Tuple, 15 { None, Number, Temporaries }

    guard: Guard, 60 {
        None, Logs, Either, ReadsBindings, ShowsTypes, Temporary, Static, InnerSite, Awaits,
        ReadsScrutinee, ShadowsScrutinee, AssignsScrutinee,
        IfLet, IfLetChain, IfLetTemporary, IfLetShadowsScrutinee,
    }

    /// The arms of a `match` beside the main one.
    arms: Arms, 50 { Wildcard, Binding, GuardedBefore, SameAfter, Exhaustive }

    /// How the main arm ends.
    exit: Exit, 25 { Value, Return, Panic, DropsToken, AssignsScrutinee }

    /// What is read after the site.
    afterwards: Afterwards, 60 { Nothing, Scrutinee, Sibling }

    /// The expression or statement that the site is a part of.
    position: Position, 45 {
        Let, Statement, Tail, OwnMacro,
        Println, Format, Assert, AssertEq, Vec, Dbg, DbgOfTwo, Pin, Ready,
    }

    cfg: Cfg, 25 {
        None, ArmOn, ArmOff, ArmOffByAttr, FieldOff, FieldOffByAttr,
        StatementOn, StatementOff, StatementOffByAttr, LetElseOffByAttr, ShadowOff,
    }

    /// The body that the site runs in.
    host: Host, 50 {
        Function, Closure, ClosureCalledTwice, ClosureAfterMacro, MoveClosure,
        AsyncFunction, AsyncBlock, AsyncMoveBlock,
    }

    /// What a `macro_rules!` around the annotated function is given, besides the names of locals.
    fragment: Fragment, 30 {
        NoMacro, Names, Scrutinee, Pattern, Guard, Body, Type,
        /// The macro has a local of its own that is spelled as the matched variable is.
        Clash,
        /// From here on, it is used beside the site, where its grouping matters.
        Operand, Condition, Stringified, Cast, TraitObject, StructLiteral,
    }
}

impl Edition {
    pub const ALL: [Self; 2] = [Self::Rust2021, Self::Rust2024];

    pub fn year(self) -> &'static str {
        match self {
            Self::Rust2021 => "2021",
            Self::Rust2024 => "2024",
        }
    }
}

impl Site {
    pub fn is_chain(self) -> bool {
        matches!(self, Self::ChainStart | Self::ChainEnd)
    }
}

impl Shape {
    pub fn has_number(self) -> bool {
        !matches!(self, Self::FlatToken | Self::Array)
    }

    pub fn has_token(self) -> bool {
        !matches!(self, Self::FlatNumber | Self::OverlappingAlternatives)
    }
}

impl Guard {
    pub fn is_if_let(self) -> bool {
        matches!(
            self,
            Self::IfLet | Self::IfLetChain | Self::IfLetTemporary | Self::IfLetShadowsScrutinee
        )
    }
}

impl Host {
    pub fn is_async(self) -> bool {
        matches!(self, Self::AsyncFunction | Self::AsyncBlock | Self::AsyncMoveBlock)
    }

    pub fn is_move(self) -> bool {
        matches!(self, Self::MoveClosure | Self::AsyncMoveBlock)
    }

    /// Whether the matched variable is declared outside it.
    pub fn captures(self) -> bool {
        !matches!(self, Self::Function | Self::AsyncFunction)
    }
}
