//! Further laws of Kleene algebra, which make an expression shorter to read.

use super::{EMPTY, EPSILON, Term, Terms};

/// Factoring compares every alternative with every other, and so is for unions that a person might read.
const MAX_FACTORED: usize = 24;
/// How deep common parts are looked for within what is left of others.
const MAX_FACTORING_DEPTH: u32 = 8;

impl Terms {
    /// With `xy|xz = x(y|z)`, `yx|zx = (y|z)x` and `ε|xx* = x*`, where that is no longer.
    pub fn tidy_union(&mut self, left: Term, right: Term) -> Term {
        let union = self.union([left, right]);
        self.factored(union, MAX_FACTORING_DEPTH)
    }

    fn factored(&mut self, mut union: Term, depth: u32) -> Term {
        if self.is_nullable(union) {
            let closed = |member| self.repeated(member).and_then(|_| self.factors(member).pop()).unwrap_or(member);
            let members: Vec<Term> = self.members(union).into_iter().map(closed).collect();
            union = self.union(members);
        }
        let members = self.members(union);
        if depth == 0 || members.len() > MAX_FACTORED {
            return union;
        }
        let rows: Vec<Vec<Term>> = members.iter().map(|&member| self.factors(member)).collect();
        self.work += rows.iter().map(Vec::len).sum::<usize>() + rows.len() * rows.len();
        for (first, second) in (0..rows.len()).flat_map(|second| (0..second).map(move |first| (first, second))) {
            let Some(joined) = self.joined(&rows[first], &rows[second], depth) else { continue };
            let others = members.iter().copied().filter(|member| ![members[first], members[second]].contains(member));
            let shorter = self.union(others.chain([joined]));
            if self.size(shorter) <= self.size(union) && self.members(shorter).len() < members.len() {
                return self.factored(shorter, depth);
            }
        }
        union
    }

    /// One product for two that begin or end alike.
    fn joined(&mut self, first: &[Term], second: &[Term], depth: u32) -> Option<Term> {
        let front = first.iter().zip(second).take_while(|(a, b)| a == b).count();
        let back = first[front..].iter().rev().zip(second[front..].iter().rev()).take_while(|(a, b)| a == b).count();
        if front + back == 0 {
            return None;
        }
        let middles = [first, second].map(|row| self.product(&row[front..row.len() - back]));
        let middle = self.union(middles);
        let middle = self.factored(middle, depth - 1);
        Some(self.tidy_product(&[&first[..front], &[middle], &first[first.len() - back..]].concat()))
    }

    /// With `x*x = xx*`, `x*(yx*)* = (x*y)*x* = (x|y)*`, and nothing beside a star that it has already.
    pub fn tidy_product(&mut self, parts: &[Term]) -> Term {
        if parts.contains(&EMPTY) {
            return EMPTY;
        }
        let mut pending: Vec<Term> = parts.iter().flat_map(|&part| self.factors(part)).rev().collect();
        let mut row: Vec<Term> = Vec::new();
        while let Some(next) = pending.pop() {
            self.work += 1;
            match row.last().and_then(|&last| self.fused(last, next)) {
                Some(fused) => {
                    row.pop();
                    pending.extend(fused.into_iter().rev());
                }
                None => row.push(next),
            }
        }
        self.product(&row)
    }

    fn fused(&mut self, left: Term, right: Term) -> Option<Vec<Term>> {
        if self.starred(left) == Some(right) {
            return Some(vec![right, left]);
        }
        for (star, other, star_is_left) in [(left, right, true), (right, left, false)] {
            let Some(inner) = self.starred(star) else { continue };
            let either = self.union([inner, other]);
            if self.is_nullable(other) && self.star(either) == star {
                return Some(vec![star]);
            }
            let mut round = self.starred(other).map_or(Vec::new(), |round| self.factors(round));
            let end = if star_is_left { round.len().saturating_sub(1) } else { 0 };
            if round.get(end) == Some(&star) {
                round.remove(end);
                let rest = self.product(&round);
                let either = self.tidy_union(inner, rest);
                return Some(Some(self.star(either)).filter(|&star| star != EPSILON).into_iter().collect());
            }
        }
        None
    }
}
