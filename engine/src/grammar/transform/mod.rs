//! Constructions on grammars. Each edits a [`Draft`], a copy whose alternatives remember where they came from.
//!
//! | to get | call |
//! |---|---|
//! | a new grammar | the construction's own method, in `direct` |
//! | a draft to write into the user's file | [`Grammar::transformed`], `mapped`, `unmapped`, `repaired` or `refactored` |
//! | whether a construction would change anything | [`Grammar::is_changed_by`], which is quick |
//!
//! A *fresh* nonterminal is one that a construction adds. It has a [`Role`] and an owner, and gets its name from those
//! only when the draft is written. Every result is polynomial, as each file explains, and [`Draft::charge`] refuses one
//! that is too large all the same.

mod cnf;
mod dangling_else;
mod direct;
mod draft;
mod epsilon;
mod factoring;
mod gnf;
mod homomorphism;
mod left_recursion;
mod local;
mod operators;
mod replacement;
mod unit;

pub(crate) use draft::{Alternative, Draft, Role};
pub(crate) use homomorphism::{Images, images_of};
pub(crate) use local::Local;
use operators::Grouping;

use super::{Form, Grammar, Nonterminal, Production, Symbol, Witness};
use crate::error::Misuse;
use crate::{Budget, Refusal, Transformation};

/// A rewrite of one rule that removes a well-known kind of ambiguity and keeps the language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Repair {
    /// All the rule's binary operators get one level and group to the left.
    LeftAssociative(Nonterminal),
    /// All the rule's binary operators get one level and group to the right.
    RightAssociative(Nonterminal),
    /// Each operator gets its own level: as `%left` and `%right` declare, or else the first written loosest.
    Layer(Nonterminal),
    /// Each `else` goes to the nearest open `if`.
    MatchElse(Nonterminal),
}

impl Grammar {
    pub(super) fn matching_repairs(&self, witness: &Witness) -> Vec<Repair> {
        let (head, parting) = (witness.nonterminal(), witness.parting());
        let mut repairs = operators::repairs(self, head, &parting);
        let pattern = dangling_else::Pattern::find(self, head);
        repairs.extend(pattern.filter(|pattern| pattern.covers(&parting)).map(|_| Repair::MatchElse(head)));
        repairs
    }

    /// Whether the transformation has anything to do to the productions. This is quick, unlike the transformation.
    pub(crate) fn is_changed_by(&self, transformation: Transformation) -> bool {
        use Transformation as T;
        let any_body = |test: fn(&[Symbol]) -> bool| self.productions().any(|production| test(self.body(production)));
        match transformation {
            T::RemoveUseless => self.productions().any(|production| !self.is_useful_production(production)),
            T::RemoveEpsilon => epsilon::has_any(self),
            T::RemoveUnit => any_body(|body| matches!(body, [Symbol::Nonterminal(_)])),
            T::Cnf => self.first_breaking(Form::Chomsky).is_some(),
            T::Gnf => self.first_breaking(Form::Greibach).is_some(),
            T::RemoveLeftRecursion => left_recursion::has_any(self),
            T::LeftFactor => factoring::has_any(self),
            T::Reverse => self.productions().any(|production| {
                let body = self.body(production);
                let mirrors = |other: &Production| self.body(*other).iter().eq(body.iter().rev());
                !mirrors(&production) && !self.rule(self.head(production)).iter().any(mirrors)
            }),
            // The productions alone do not rule these out.
            T::ExpandEbnf
            | T::Star
            | T::Map
            | T::ToNltk
            | T::ToYacc
            | T::ToAntlr
            | T::Determinize
            | T::Minimize
            | T::Complete
            | T::Complement
            | T::StronglyRightLinear
            | T::LeftLinear
            | T::ToAutomaton
            | T::ToRegex
            | T::ToGrammar
            | T::ToPda
            | T::ToEmptyStack
            | T::ToFinalState => true,
        }
    }

    /// The draft of the construction of this name. Mapping and the exports need more than a name.
    pub(crate) fn transformed(&self, transformation: Transformation, budget: &Budget) -> Result<Draft<'_>, Refusal> {
        use Transformation as T;
        let mut draft = Draft::new(self);
        match transformation {
            T::RemoveUseless => draft.remove_useless(),
            T::RemoveEpsilon => epsilon::remove(&mut draft, budget)?,
            T::RemoveUnit => unit::remove(&mut draft, budget)?,
            T::Cnf => cnf::convert(&mut draft, budget)?,
            T::Gnf => gnf::convert(&mut draft, budget)?,
            T::RemoveLeftRecursion => left_recursion::remove(&mut draft, budget)?,
            T::LeftFactor => factoring::factor(&mut draft, budget)?,
            T::ExpandEbnf => draft.expands_ebnf = true,
            T::Reverse => draft.reverse(),
            T::Star => draft.star(),
            T::Map
            | T::ToNltk
            | T::ToYacc
            | T::ToAntlr
            | T::Determinize
            | T::Minimize
            | T::Complete
            | T::Complement
            | T::StronglyRightLinear
            | T::LeftLinear
            | T::ToAutomaton
            | T::ToRegex
            | T::ToGrammar
            | T::ToPda
            | T::ToEmptyStack
            | T::ToFinalState => return Err(Misuse::NoRewriting(transformation).into()),
        }
        draft.finish()
    }

    pub(crate) fn repaired(&self, repair: Repair) -> Result<Draft<'_>, Refusal> {
        let mut draft = Draft::new(self);
        let applied = match repair {
            Repair::LeftAssociative(head) => operators::layer(&mut draft, head, Grouping::Left),
            Repair::RightAssociative(head) => operators::layer(&mut draft, head, Grouping::Right),
            Repair::Layer(head) => operators::layer(&mut draft, head, Grouping::ByPrecedence),
            Repair::MatchElse(head) => dangling_else::Pattern::find(self, head).map(|found| found.apply(&mut draft)),
        };
        applied.ok_or(Misuse::PatternMissing)?;
        draft.finish()
    }
}
