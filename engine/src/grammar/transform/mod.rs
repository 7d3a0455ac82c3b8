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
mod hidden_operators;
mod homomorphism;
mod left_recursion;
pub(crate) mod lists;
mod local;
mod operators;
mod replacement;
mod unit;

pub(crate) use draft::{Alternative, Draft, Role};
pub(crate) use homomorphism::{Images, images_of};
pub(crate) use local::Local;
use operators::Grouping;

use super::{Form, Grammar, Nonterminal, Production, Symbol, Terminal, Witness};
use crate::error::Misuse;
use crate::{Budget, Refusal, Transformation};

/// A small change that removes a well-known kind of ambiguity and keeps the language.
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
    /// The same by precedence: the parser shifts this token rather than reduce this production, as it does by default.
    ShiftElse(Production, Terminal),
    /// This `x` goes from `L → ε | x | L x`.
    DropSingle(Production),
    /// This `x` and the recursion move out of `L → ε | x | L x`, into a list that is never empty.
    SeparateEmpty(Production),
    /// Each `E op E` with this `E` becomes a production for each operator or level, to which `%left` then applies.
    ExposeOperators(Nonterminal),
}

impl Grammar {
    pub(super) fn matching_repairs(&self, witness: &Witness) -> Vec<Repair> {
        let (head, parting) = (witness.nonterminal(), witness.parting());
        let hiding = parting.iter().find(|&&production| self.hidden_operator(production).is_some());
        let mut repairs = match hiding.and_then(|&production| self.body(production)[0].nonterminal()) {
            // Layers would put all that `op` hides on one level, against the declarations.
            Some(operand) => vec![Repair::ExposeOperators(operand)],
            None => operators::repairs(self, head, &parting),
        };
        repairs.extend(lists::repairs(self, &parting));
        if self.declarations.parser.is_generated {
            repairs.extend(dangling_else::choice(self, witness).map(|(short, token)| Repair::ShiftElse(short, token)));
        }
        let pattern = dangling_else::Pattern::find(self, head);
        repairs.extend(pattern.filter(|pattern| pattern.covers(&parting)).map(|_| Repair::MatchElse(head)));
        repairs
    }

    /// Whether the transformation has anything to do to the productions. This is quick, unlike the transformation.
    pub(crate) fn is_changed_by(&self, transformation: Transformation) -> bool {
        use Transformation as T;
        let any_body = |test: fn(&[Symbol]) -> bool| self.productions().any(|production| test(self.body(production)));
        match transformation {
            T::RemoveUseless => self.productions().any(|production| !self.is_in_parser(production)),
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

    /// `can_inline` says whether a nonterminal's alternatives may take its place.
    pub(crate) fn repaired(
        &self,
        repair: Repair,
        can_inline: &dyn Fn(Nonterminal) -> bool,
    ) -> Result<Draft<'_>, Refusal> {
        let mut draft = Draft::new(self);
        let applied = match repair {
            Repair::LeftAssociative(head) => operators::layer(&mut draft, head, Grouping::Left),
            Repair::RightAssociative(head) => operators::layer(&mut draft, head, Grouping::Right),
            Repair::Layer(head) => operators::layer(&mut draft, head, Grouping::ByPrecedence),
            Repair::MatchElse(head) => dangling_else::Pattern::find(self, head).map(|found| found.apply(&mut draft)),
            Repair::DropSingle(single) => lists::Pattern::find(self, single).map(|list| list.drop_single(&mut draft)),
            Repair::SeparateEmpty(single) => {
                lists::Pattern::find(self, single).and_then(|list| list.separate_empty(&mut draft))
            }
            Repair::ExposeOperators(operand) => hidden_operators::expose(&mut draft, operand, can_inline),
            // It changes declarations, and no production.
            Repair::ShiftElse(..) => None,
        };
        applied.ok_or(Misuse::PatternMissing)?;
        draft.finish()
    }
}
