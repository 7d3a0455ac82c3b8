//! The list `L → ε | x | L x`, or its mirror image, in which a single `x` has two trees.

use super::{Alternative, Draft, Repair, Role};
use crate::grammar::{Grammar, Nonterminal, Production, Symbol};

pub(crate) struct Pattern {
    head: Nonterminal,
    empty: Production,
    single: Production,
    recursive: Production,
    recurses_left: bool,
}

impl Pattern {
    pub fn find(grammar: &Grammar, single: Production) -> Option<Self> {
        let (head, element, sets) = (grammar.head(single), grammar.body(single), grammar.lookaheads().ok()?);
        let is_only_empty = |symbol: &Symbol| {
            symbol
                .nonterminal()
                .is_some_and(|own| own != head && grammar.is_nullable(own) && sets.first(own).next().is_none())
        };
        let rule = || grammar.rule(head).iter().copied();
        let empty = rule().find(|&own| own != single && grammar.body(own).iter().all(is_only_empty))?;
        [true, false].into_iter().find_map(|recurses_left| {
            let recursive =
                rule().find(|&own| repeated_part(grammar.body(own), head, recurses_left) == Some(element))?;
            Some(Self { head, empty, single, recursive, recurses_left })
        })
    }

    pub fn productions(&self) -> [Production; 3] {
        [self.empty, self.single, self.recursive]
    }

    /// `L → ε | L x`
    pub fn drop_single(&self, draft: &mut Draft) {
        draft.rules[self.head.index()].retain(|alternative| alternative.origin != Some(self.single));
    }

    /// Whether all that the list repeats can also stand alone, so that no word needs the recursion to end in ε.
    fn can_separate(&self, grammar: &Grammar) -> bool {
        let bodies = || grammar.rule(self.head).iter().map(|&own| grammar.body(own));
        let part = |body| repeated_part(body, self.head, self.recurses_left);
        bodies().filter_map(part).all(|element| part(element).is_none() && bodies().any(|body| body == element))
    }

    /// `L → ε | M` and `M → x | M x`, in which every alternative keeps its part.
    pub fn separate_empty(&self, draft: &mut Draft) -> Option<()> {
        if !self.can_separate(draft.source) {
            return None;
        }
        let filled = draft.add(Role::Part, self.head, Vec::new());
        let (mut rule, mut moved): (Vec<_>, Vec<_>) =
            draft.take_rule(self.head).into_iter().partition(|alternative| alternative.origin == Some(self.empty));
        for Alternative { body, .. } in &mut moved {
            if repeated_part(body, self.head, self.recurses_left).is_some() {
                let end = if self.recurses_left { 0 } else { body.len() - 1 };
                body[end] = filled.into();
            }
        }
        rule.push(Alternative { body: vec![filled.into()], origin: Some(self.single) });
        draft.set_rule(self.head, rule);
        // Repeats stay, since their actions may differ.
        draft.rules[filled.index()] = moved;
        draft.keeps_actions = true;
        Some(())
    }
}

/// The `x` of `L x`, or of `x L`.
fn repeated_part(body: &[Symbol], list: Nonterminal, recurses_left: bool) -> Option<&[Symbol]> {
    let part = if recurses_left { body.strip_prefix(&[list.into()]) } else { body.strip_suffix(&[list.into()]) };
    part.filter(|part| !part.is_empty())
}

pub(super) fn repairs(grammar: &Grammar, parting: &[Production]) -> Vec<Repair> {
    let lists = parting.iter().filter_map(|&single| Pattern::find(grammar, single));
    let mut repairs = Vec::new();
    for list in lists.filter(|list| parting.contains(&list.recursive)) {
        repairs.push(Repair::DropSingle(list.single));
        if grammar.declarations.parser.is_generated && list.can_separate(grammar) {
            repairs.push(Repair::SeparateEmpty(list.single));
        }
    }
    repairs
}
