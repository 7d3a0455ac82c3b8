//! Normal forms, and the shapes of grammar that prove a language regular.
//!
//! Regularity is undecidable, so a failed shape proves nothing: there is no "not regular" here.

use super::{Grammar, Nonterminal, Production, Symbol};
use crate::graph::{Components, Graph};

/// A shape that every production may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// `A → aB` or `A → ε`.
    StronglyRightLinear,
    /// `A → wB` or `A → w`, for a word `w`.
    RightLinear,
    /// `A → Bw` or `A → w`.
    LeftLinear,
    /// `A → BC` or `A → a`; also `S → ε`, if the start symbol is in no body.
    Chomsky,
    /// `A → aB…C`; also `S → ε`, if the start symbol is in no body.
    Greibach,
}

/// Why a grammar's language is regular.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Regularity {
    /// Every production has this linear form.
    Form(Form),
    /// The language is finite.
    Finite,
    /// No nonterminal derives itself with terminals on both sides (Chomsky, 1959).
    NoSelfEmbedding,
}

/// Whether recursion within one group of nonterminals leaves terminals behind on each side.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Growth {
    pub left: bool,
    pub right: bool,
    /// Whether it is *solid*: it derives anything but ε.
    pub solid: bool,
}

/// # Forms and regularity
impl Grammar {
    /// The first production that lacks the form, if any does.
    pub fn first_breaking(&self, form: Form) -> Option<Production> {
        let terminals = |symbols: &[Symbol]| symbols.iter().all(|symbol| symbol.terminal().is_some());
        let nonterminals = |symbols: &[Symbol]| symbols.iter().all(|symbol| symbol.nonterminal().is_some());
        self.productions().find(|&production| match (form, self.body(production)) {
            (Form::Chomsky | Form::Greibach, []) => {
                self.head(production) != self.start() || !self.uses(self.start()).is_empty()
            }
            (_, []) => false,
            (Form::StronglyRightLinear, body) => !matches!(body, [Symbol::Terminal(_), Symbol::Nonterminal(_)]),
            (Form::RightLinear, [rest @ .., _]) | (Form::LeftLinear, [_, rest @ ..]) => !terminals(rest),
            (Form::Chomsky, body) => !(body.len() == 1 && terminals(body) || body.len() == 2 && nonterminals(body)),
            (Form::Greibach, [first, rest @ ..]) => first.terminal().is_none() || !nonterminals(rest),
        })
    }

    /// Whether the language has finitely many words.
    pub fn is_finite(&self) -> bool {
        self.own_growth().iter().all(|growth| !growth.left && !growth.right)
    }

    /// A proof that the language is regular, if one is at hand.
    pub fn regularity(&self) -> Option<Regularity> {
        let linear = [Form::StronglyRightLinear, Form::RightLinear, Form::LeftLinear];
        if let Some(form) = linear.into_iter().find(|&form| self.first_breaking(form).is_none()) {
            return Some(Regularity::Form(form));
        }
        let growth = self.own_growth();
        if growth.iter().any(|growth| growth.left && growth.right) {
            return None;
        }
        let finite = growth.iter().all(|growth| !growth.left && !growth.right);
        Some(if finite { Regularity::Finite } else { Regularity::NoSelfEmbedding })
    }

    /// An edge from each head to the nonterminals of its useful productions.
    pub(crate) fn useful_graph(&self) -> Graph {
        self.graph_of(self.productions().filter(|&production| self.is_useful_production(production)))
    }

    pub(crate) fn graph_of(&self, productions: impl Iterator<Item = Production>) -> Graph {
        let edges = productions.flat_map(|production| {
            let head = self.head(production).index();
            self.body(production).iter().filter_map(move |symbol| Some((head, symbol.nonterminal()?.0)))
        });
        Graph::group(self.nonterminals().len(), edges)
    }

    fn own_growth(&self) -> &[Growth] {
        self.memo.growth.get_or_init(|| self.growth(&self.useful_graph().components()))
    }

    /// The growth of each strongly connected component of the useful grammar.
    pub(crate) fn growth(&self, components: &Components) -> Vec<Growth> {
        let mut growth = vec![Growth::default(); components.members.len()];
        // Whether a component derives anything but ε. Those that it depends on come before it.
        let mut solid = vec![false; growth.len()];
        for (component, members) in components.members.iter().enumerate() {
            let is_solid = |solid: &[bool], symbol: &Symbol| {
                symbol.nonterminal().is_none_or(|other| solid[components.of[other.index()] as usize])
            };
            let bodies = members
                .iter()
                .flat_map(|&member| self.rule(Nonterminal(member)))
                .filter(|&&production| self.is_useful_production(production))
                .map(|&production| self.body(production));
            solid[component] = bodies.clone().flatten().any(|symbol| is_solid(&solid, symbol));
            growth[component].solid = solid[component];
            let recurs = |symbol: &Symbol| {
                symbol.nonterminal().is_some_and(|other| components.of[other.index()] as usize == component)
            };
            for body in bodies {
                if let (Some(first), Some(last)) = (body.iter().position(recurs), body.iter().rposition(recurs)) {
                    growth[component].left |= body[..last].iter().any(|symbol| is_solid(&solid, symbol));
                    growth[component].right |= body[first + 1..].iter().any(|symbol| is_solid(&solid, symbol));
                }
            }
        }
        growth
    }
}
