//! Expressions as shared terms. The constructors apply the laws of Kleene algebra that only ever drop something, so
//! that an expression has finitely many derivatives.
//!
//! Functions on terms recurse only as deep as brackets nest, which whoever makes a term keeps within `MAX_DEPTH`.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::automaton::Letter;
use crate::{BuildError, Error};

pub(crate) const MAX_DEPTH: u32 = 256;
pub(crate) const MAX_COUNTED_SIZE: u64 = 100_000;
/// The most letters and operators in an expression that is made rather than read.
const MAX_SIZE: u32 = 100_000;

/// A limit that a term passes.
pub(super) struct Oversize {
    limit: usize,
    unit: &'static str,
}

impl From<Oversize> for Error {
    fn from(Oversize { limit, unit }: Oversize) -> Self {
        Error::TooLarge { limit, unit }
    }
}

impl From<Oversize> for BuildError {
    fn from(Oversize { limit, unit }: Oversize) -> Self {
        BuildError::TooLarge { limit, unit }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Term(u32);

pub(crate) const EMPTY: Term = Term(0);
pub(crate) const EPSILON: Term = Term(1);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    Empty,
    Epsilon,
    Letter(Letter),
    /// Two or more, in order, and none a union itself.
    Union(Box<[Term]>),
    /// The first is no concatenation itself.
    Concat(Term, Term),
    Star(Term),
}

#[derive(Clone, Copy, Debug)]
struct Facts {
    nullable: bool,
    /// The number of letters and operators, were it written out.
    size: u32,
    depth: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct Terms {
    all: IndexMap<Shape, Facts, FxBuildHasher>,
    /// Counts the constructors' work, for the caller to charge to its budget.
    pub work: usize,
}

impl Terms {
    pub fn new() -> Self {
        let mut terms = Self { all: IndexMap::default(), work: 0 };
        terms.add(Shape::Empty);
        terms.add(Shape::Epsilon);
        terms
    }

    pub fn shape(&self, term: Term) -> &Shape {
        self.all.get_index(term.0 as usize).map_or(&Shape::Empty, |(shape, _)| shape)
    }

    pub fn is_nullable(&self, term: Term) -> bool {
        self.all[term.0 as usize].nullable
    }

    pub fn size(&self, term: Term) -> u32 {
        self.all[term.0 as usize].size
    }

    pub fn depth(&self, term: Term) -> u32 {
        self.all[term.0 as usize].depth
    }

    pub(super) fn check_limits(&self, term: Term) -> Result<(), Oversize> {
        if self.size(term) > MAX_SIZE {
            return Err(Oversize { limit: MAX_SIZE as usize, unit: "letters and operators" });
        }
        if self.depth(term) > MAX_DEPTH {
            return Err(Oversize { limit: MAX_DEPTH as usize, unit: "levels of brackets" });
        }
        Ok(())
    }

    /// A copy of a term of another table, with these letters for its own.
    pub(super) fn import(&mut self, other: &Terms, term: Term, letters: &[Letter]) -> Term {
        // A term's parts are always older than it is, so one pass does.
        let mut copies: Vec<Term> = Vec::new();
        for shape in other.all.keys().take(term.0 as usize + 1) {
            let copy = |part: &Term| copies[part.0 as usize];
            let made = match shape {
                Shape::Empty => EMPTY,
                Shape::Epsilon => EPSILON,
                Shape::Letter(letter) => self.letter(letters[letter.index()]),
                Shape::Union(members) => self.union(members.iter().map(copy)),
                Shape::Concat(first, rest) => self.concat(copy(first), copy(rest)),
                Shape::Star(inner) => self.star(copy(inner)),
            };
            copies.push(made);
        }
        copies[term.0 as usize]
    }

    fn add(&mut self, shape: Shape) -> Term {
        let of = |term: &Term| self.all[term.0 as usize];
        let facts = match &shape {
            Shape::Empty | Shape::Epsilon => Facts { nullable: shape == Shape::Epsilon, size: 0, depth: 0 },
            Shape::Letter(_) => Facts { nullable: false, size: 1, depth: 0 },
            Shape::Union(members) => Facts {
                nullable: members.iter().any(|member| of(member).nullable),
                size: members.iter().fold(0, |sum: u32, member| sum.saturating_add(of(member).size).saturating_add(1)),
                depth: 1 + members.iter().map(|member| of(member).depth).max().unwrap_or(0),
            },
            Shape::Concat(first, rest) => Facts {
                nullable: of(first).nullable && of(rest).nullable,
                size: of(first).size.saturating_add(of(rest).size),
                depth: of(first).depth.max(of(rest).depth),
            },
            Shape::Star(inner) => {
                Facts { nullable: true, size: of(inner).size.saturating_add(1), depth: 1 + of(inner).depth }
            }
        };
        self.work += 8;
        Term(self.all.insert_full(shape, facts).0 as u32)
    }

    pub fn letter(&mut self, letter: Letter) -> Term {
        self.add(Shape::Letter(letter))
    }

    /// The alternatives of a union; any other term is its own only one.
    pub fn members(&self, term: Term) -> Vec<Term> {
        match self.shape(term) {
            Shape::Empty => Vec::new(),
            Shape::Union(members) => members.to_vec(),
            _ => vec![term],
        }
    }

    /// The parts of a concatenation; any other term is its own only one.
    pub fn factors(&self, mut term: Term) -> Vec<Term> {
        let mut factors = Vec::new();
        while let Shape::Concat(first, rest) = *self.shape(term) {
            factors.push(first);
            term = rest;
        }
        factors.extend((term != EPSILON).then_some(term));
        factors
    }

    pub fn starred(&self, term: Term) -> Option<Term> {
        if let Shape::Star(inner) = self.shape(term) { Some(*inner) } else { None }
    }

    /// With `x|x = x`, `∅|x = x`, `x|x* = x*`, and no ε beside what has it already.
    pub fn union(&mut self, terms: impl IntoIterator<Item = Term>) -> Term {
        let mut members: Vec<Term> = terms.into_iter().flat_map(|term| self.members(term)).collect();
        let mut covered: Vec<Term> =
            members.iter().filter_map(|&member| self.starred(member)).flat_map(|inner| self.members(inner)).collect();
        covered.extend(members.iter().any(|&member| member != EPSILON && self.is_nullable(member)).then_some(EPSILON));
        self.work += members.len() + covered.len();
        covered.sort_unstable();
        members.sort_unstable();
        members.dedup();
        members.retain(|member| covered.binary_search(member).is_err());
        match members[..] {
            [] => EMPTY,
            [only] => only,
            _ => self.add(Shape::Union(members.into())),
        }
    }

    /// With `∅x = x∅ = ∅`, `εx = xε = x` and `x*x* = x*`.
    pub fn concat(&mut self, left: Term, right: Term) -> Term {
        match (left, right) {
            (EMPTY, _) | (_, EMPTY) => EMPTY,
            (only, EPSILON) => only,
            _ => self.factors(left).into_iter().rev().fold(right, |rest, factor| {
                let next = if let Shape::Concat(first, _) = *self.shape(rest) { first } else { rest };
                if next == factor && self.starred(factor).is_some() {
                    rest
                } else {
                    self.add(Shape::Concat(factor, rest))
                }
            }),
        }
    }

    pub fn product(&mut self, factors: &[Term]) -> Term {
        factors.iter().rev().fold(EPSILON, |rest, &factor| self.concat(factor, rest))
    }

    /// `x{least,most}`, written out; unless that would be larger than anyone means.
    pub fn counted(&mut self, term: Term, least: u32, most: Option<u32>) -> Option<Term> {
        if u64::from(self.size(term).max(1)) * u64::from(most.unwrap_or(least)) > MAX_COUNTED_SIZE {
            return None;
        }
        let mut factors = vec![term; least as usize];
        match most {
            Some(most) => factors.resize(most as usize, self.union([term, EPSILON])),
            None => factors.push(self.star(term)),
        }
        Some(self.product(&factors))
    }

    /// With `(x*|y|ε)* = (x|y)*`, and `(xy)* = (x|y)*` if both are nullable.
    pub fn star(&mut self, term: Term) -> Term {
        let (mut pending, mut solid) = (vec![term], Vec::new());
        let mut seen = rustc_hash::FxHashSet::default();
        while let Some(term) = pending.pop() {
            self.work += 1;
            match self.shape(term) {
                _ if !seen.insert(term) => {}
                Shape::Empty | Shape::Epsilon => {}
                Shape::Union(members) => pending.extend(members),
                Shape::Star(inner) => pending.push(*inner),
                Shape::Concat(first, rest) if self.is_nullable(term) => pending.extend([first, rest]),
                _ => match self.repeated(term) {
                    Some(inner) => pending.push(inner),
                    None => solid.push(term),
                },
            }
        }
        match self.union(solid) {
            EMPTY => EPSILON,
            inner => self.add(Shape::Star(inner)),
        }
    }

    /// The `x` of `xx*`.
    pub fn repeated(&self, term: Term) -> Option<Term> {
        let factors = self.factors(term);
        let (&last, front) = factors.split_last()?;
        self.starred(last).filter(|&inner| self.factors(inner) == front)
    }
}
