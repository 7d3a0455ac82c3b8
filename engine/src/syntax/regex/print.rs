//! Writes an expression so that it reads back as the same language.

use std::fmt;

use super::MAX_LENGTH;
use crate::automaton::Letter;
use crate::charset::{self, CharSet, Escapes};
use crate::regex::{EPSILON, Regex, Shape, Term};
use crate::syntax::chars;

impl Regex {
    fn spell(&self, letter: Letter) -> String {
        let name = self.letters.name(letter.index());
        if let Some(class) = charset::class_for(name, Escapes::Backslash) {
            return class;
        }
        let mut characters = name.chars();
        let is_bare = match (characters.next(), characters.next()) {
            (Some(only), None) => {
                only.is_alphanumeric() && !chars::is_attached(only) || "-_,.:;=<>!&%$#@~^".contains(only)
            }
            _ => false,
        };
        if is_bare && !chars::is_epsilon(name) { name.into() } else { chars::quote(name) }
    }

    /// One class for a union of characters, if there is a set among them.
    fn class_of(&self, term: Term) -> Option<String> {
        let set_of = |member: Term| match self.terms.shape(member) {
            Shape::Letter(letter) => CharSet::of_name(self.letters.name(letter.index())),
            _ => None,
        };
        let sets: Vec<CharSet> = self.choices(term).into_iter().map(set_of).collect::<Option<_>>()?;
        sets.iter().any(|set| set.size() > 1).then(|| CharSet::union(&sets).class(Escapes::Backslash))
    }

    /// The alternatives other than ε.
    fn choices(&self, term: Term) -> Vec<Term> {
        self.terms.members(term).into_iter().filter(|&member| member != EPSILON).collect()
    }

    /// `plus` is whether `+` may stand for one or more: without a bar somewhere, it could be read as a union.
    fn print(&self, term: Term, plus: bool) -> String {
        if let Some(class) = self.class_of(term) {
            return if self.terms.is_nullable(term) { class + "?" } else { class };
        }
        match self.terms.shape(term) {
            Shape::Empty => "∅".into(),
            Shape::Epsilon => "ε".into(),
            Shape::Letter(letter) => self.spell(*letter),
            Shape::Star(inner) => self.operand(*inner, plus) + "*",
            Shape::Union(members) => match (members.contains(&EPSILON), &self.choices(term)[..]) {
                (true, &[only]) => self.operand(only, plus) + "?",
                (optional, choices) => {
                    let listed = choices.iter().map(|&choice| self.print(choice, plus)).collect::<Vec<_>>().join("|");
                    if optional { format!("({listed})?") } else { listed }
                }
            },
            Shape::Concat(..) => {
                let (mut factors, mut parts) = (self.terms.factors(term), Vec::new());
                while let Some(factor) = factors.pop() {
                    let long = self.terms.starred(factor).filter(|&inner| plus && self.terms.size(inner) > 1);
                    if let Some(inner) = long.filter(|&inner| factors.ends_with(&self.terms.factors(inner))) {
                        factors.truncate(factors.len() - self.terms.factors(inner).len());
                        parts.push(self.operand(inner, plus) + "+");
                    } else if matches!(self.terms.shape(factor), Shape::Union(members) if !members.contains(&EPSILON)) {
                        parts.push(self.operand(factor, plus));
                    } else {
                        parts.push(self.print(factor, plus));
                    }
                }
                parts.into_iter().rev().collect()
            }
        }
    }

    fn operand(&self, term: Term, plus: bool) -> String {
        let printed = self.print(term, plus);
        let is_class = !self.terms.is_nullable(term) && self.class_of(term).is_some();
        if is_class || matches!(self.terms.shape(term), Shape::Letter(_)) { printed } else { format!("({printed})") }
    }

    fn has_bar(&self) -> bool {
        let (mut pending, mut seen) = (vec![self.root], rustc_hash::FxHashSet::default());
        while let Some(term) = pending.pop() {
            match self.terms.shape(term) {
                _ if !seen.insert(term) => {}
                Shape::Union(_) if self.class_of(term).is_some() => {}
                Shape::Union(_) if self.choices(term).len() > 1 => return true,
                Shape::Union(members) => pending.extend(members),
                Shape::Concat(first, rest) => pending.extend([first, rest]),
                Shape::Star(inner) => pending.push(*inner),
                _ => {}
            }
        }
        false
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Nested repetitions would double at each level if written out. A bar before `∅` adds no word.
        let (has_bar, is_huge) = (self.has_bar(), self.terms.size(self.root) as usize > 4 * MAX_LENGTH);
        write!(out, "{}{}", self.print(self.root, has_bar || is_huge), if is_huge && !has_bar { "|∅" } else { "" })
    }
}
