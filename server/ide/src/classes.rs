//! The classes of grammar, under the names that `analyze` and `@expect` share.

use sentential_engine::Budget;
use sentential_engine::grammar::{Form, Grammar, LrClass};
use sentential_engine::language::{Language, RegularityVerdict};

#[derive(Clone, Copy, Debug)]
pub enum Class {
    Ll1,
    Lr(LrClass),
    Form(Form),
    Finite,
    Regular,
}

pub const ALL: [(&str, Class); 12] = [
    ("ll1", Class::Ll1),
    ("lr0", Class::Lr(LrClass::Lr0)),
    ("slr1", Class::Lr(LrClass::Slr1)),
    ("lalr1", Class::Lr(LrClass::Lalr1)),
    ("lr1", Class::Lr(LrClass::Lr1)),
    ("cnf", Class::Form(Form::Chomsky)),
    ("gnf", Class::Form(Form::Greibach)),
    ("strongly-right-linear", Class::Form(Form::StronglyRightLinear)),
    ("right-linear", Class::Form(Form::RightLinear)),
    ("left-linear", Class::Form(Form::LeftLinear)),
    ("finite", Class::Finite),
    ("regular", Class::Regular),
];

pub fn is_regular(verdict: &RegularityVerdict) -> Option<bool> {
    match verdict {
        RegularityVerdict::Regular { .. } => Some(true),
        RegularityVerdict::NotRegular { .. } => Some(false),
        RegularityVerdict::Unknown => None,
    }
}

impl Class {
    /// Whether the grammar is in the class, if that can be told.
    pub fn holds(self, grammar: &Grammar, budget: &Budget) -> Option<bool> {
        match self {
            Class::Ll1 => grammar.ll1_conflicts().ok().map(|conflicts| conflicts.is_empty()),
            Class::Lr(class) => grammar.lr(budget).and_then(|lr| lr.is_in(class, budget)).ok(),
            Class::Form(form) => Some(grammar.first_breaking(form).is_none()),
            Class::Finite => Some(grammar.is_finite()),
            Class::Regular => is_regular(&Language::Grammar(grammar).regularity(budget)),
        }
    }
}
