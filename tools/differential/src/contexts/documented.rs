//! The differences that docs/differences.md admits, which a hunt counts but does not fail on.
//!
//! The generator avoids none of them. `--strict NAME` switches one off for a hunt; once the macro
//! no longer has it, delete its entry.

use super::outcome::Symptom;
use super::recipe::{Afterwards, Arms, Cfg, Guard, Host, Position, Scrutinee, Shape, Site, Tuple};
use super::trial::Trial;

pub struct Documented {
    pub name: &'static str,
    pub explains: fn(&Trial, &Symptom) -> bool,
}

pub const DOCUMENTED: &[Documented] = &[
    Documented {
        name: "move-drops-unbound-parts-early",
        explains: |Trial { recipe, .. }, symptom| {
            *symptom == Symptom::DropOrder
                && (recipe.moves_a_part() && recipe.has_unbound_token()
                    || recipe.moves() && recipe.scrutinee == Scrutinee::FieldOfTemporary)
        },
    },
    Documented {
        name: "move-takes-siblings",
        explains: |Trial { recipe, .. }, symptom| {
            is_refused(symptom, &["E0382"])
                && recipe.moves_a_part()
                && recipe.afterwards == Afterwards::Sibling
                && recipe.scrutinee != Scrutinee::Field
        },
    },
    Documented {
        name: "redundant-rule-is-an-error",
        explains: |trial, symptom| {
            trial.has_redundant_rule
                && matches!(symptom, Symptom::Refused(code) if code.contains("unreachable"))
        },
    },
    Documented {
        name: "guard-sees-shared-reference",
        explains: |Trial { recipe, .. }, symptom| {
            *symptom == Symptom::TypeInGuard && recipe.binds_unique_reference()
        },
    },
    Documented {
        name: "drop-order-after-if-let-guard",
        explains: |Trial { recipe, .. }, symptom| {
            *symptom == Symptom::DropOrder
                && recipe.guard.is_if_let()
                && !recipe.site.is_chain()
                && recipe.moves_a_part()
        },
    },
    Documented {
        name: "own-deref-is-called-again",
        explains: |Trial { recipe, .. }, symptom| {
            *symptom == Symptom::DerefCalls
                && (recipe.has_binding_keyword() || recipe.arms == Arms::Binding)
                && recipe.reference().is_none()
        },
    },
    Documented {
        name: "move-closure-captures-whole-variable",
        explains: |Trial { recipe, .. }, symptom| {
            *symptom == Symptom::DropOrder
                && recipe.host.is_move()
                && (recipe.scrutinee.is_owned_place() || recipe.scrutinee == Scrutinee::StarBox)
        },
    },
    Documented {
        name: "closure-needs-move-to-move",
        explains: |Trial { recipe, .. }, symptom| {
            is_refused(symptom, &["E0277", "E0507"])
                && recipe.scrutinee.has_variable()
                && recipe.moves()
                && (recipe.host.captures() && !recipe.host.is_move()
                    || recipe.position == Position::Ready)
        },
    },
    Documented {
        name: "closure-borrows-whole-variable",
        explains: |Trial { recipe, .. }, symptom| {
            *symptom == Symptom::NoLongerSend
                && recipe.host == Host::AsyncBlock
                && recipe.scrutinee.has_variable()
        },
    },
    Documented {
        name: "future-holds-what-is-borrowed",
        explains: |Trial { recipe, .. }, symptom| {
            let keeps_temporary = recipe.tuple != Tuple::None
                || recipe.arms == Arms::Binding && recipe.reference().is_some();
            let awaits_in_guard = recipe.guard == Guard::Awaits || recipe.guard.is_if_let();
            let is_undeclared = recipe.cfg == Cfg::ShadowOff && recipe.reference().is_some();
            *symptom == Symptom::NoLongerSend
                && (awaits_in_guard || keeps_temporary || is_undeclared)
        },
    },
    Documented {
        name: "no-move-out-of-a-starred-array",
        explains: |Trial { recipe, .. }, symptom| {
            is_refused(symptom, &["E0277"])
                && recipe.shape == Shape::Array
                && recipe.scrutinee == Scrutinee::StarBox
                && recipe.moves()
        },
    },
    Documented {
        name: "guard-may-use-what-is-not-borrowed-yet",
        explains: |Trial { recipe, .. }, symptom| {
            matches!(symptom, Symptom::Accepted(code) if ["E0502", "E0506", "E0510"].contains(&&**code))
                && matches!(recipe.guard, Guard::ReadsScrutinee | Guard::AssignsScrutinee)
        },
    },
    Documented {
        name: "macro-place-is-moved-early",
        explains: |Trial { recipe, .. }, symptom| {
            (*symptom == Symptom::DropOrder || is_refused(symptom, &["E0382", "E0505", "E0507"]))
                && recipe.scrutinee == Scrutinee::MacroPlace
                && (recipe.moves() || recipe.is_in_closure())
        },
    },
    Documented {
        name: "macro-place-is-borrowed-early",
        explains: |Trial { recipe, .. }, symptom| {
            is_refused(symptom, &["E0502"])
                && recipe.scrutinee == Scrutinee::MacroPlace
                && recipe.has_ref_mut()
                && recipe.guard == Guard::ReadsScrutinee
        },
    },
    Documented {
        name: "let-else-extends-no-macro-or-constant",
        explains: |Trial { recipe, .. }, symptom| {
            recipe.site == Site::LetElse
                && matches!(recipe.scrutinee, Scrutinee::MacroValue | Scrutinee::Constant)
                && (*symptom == Symptom::DropOrder || is_refused(symptom, &["E0716"]))
        },
    },
    Documented {
        name: "future-may-become-send",
        explains: |_, symptom| *symptom == Symptom::NewlySend,
    },
];

fn is_refused(symptom: &Symptom, codes: &[&str]) -> bool {
    matches!(symptom, Symptom::Refused(code) if codes.contains(&code.as_str()))
}
