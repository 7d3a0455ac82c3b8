//! Unit removal: each `A → B` gives way to the other alternatives of all that B reaches by units, cycles included.
//!
//! Only rules that stay reachable are filled in, so a long chain costs its length. The result can be quadratic.

use super::{Alternative, Draft};
use crate::grammar::{Nonterminal, Symbol};
use crate::{Budget, Error};

/// A rule of this many alternatives, such as a list of keywords, is worth not copying. No textbook's is so long.
const MIN_LIST_LENGTH: usize = 32;

pub(super) fn remove(draft: &mut Draft, budget: &Budget) -> Result<(), Error> {
    remove_except(draft, |_| false, budget)
}

fn remove_except(draft: &mut Draft, stays: impl Fn(Nonterminal) -> bool, budget: &Budget) -> Result<(), Error> {
    let before = draft.snapshot();
    let mut rules: Vec<Option<Vec<Alternative>>> = vec![None; draft.rules.len()];
    let (mut visited_for, mut is_wanted) = (vec![None; rules.len()], vec![false; rules.len()]);
    let mut is_new = |head: &Nonterminal| !std::mem::replace(&mut is_wanted[head.index()], true);
    let mut pending: Vec<Nonterminal> = draft.roots().into_iter().filter(&mut is_new).collect();
    while let Some(head) = pending.pop() {
        visited_for[head.index()] = Some(head);
        let (mut rule, mut inherited) = (Vec::new(), Vec::new());
        for own in draft.rule(head) {
            inherited.push(own);
            while let Some(alternative) = inherited.pop() {
                budget.spend(alternative.body.len() + 5)?;
                match alternative.unit() {
                    Some(next) if visited_for[next.index()].replace(head) == Some(head) => {}
                    Some(next) if !stays(next) => inherited.extend(draft.rule(next).iter().rev()),
                    _ => {
                        pending.extend(
                            alternative.body.iter().filter_map(|symbol| symbol.nonterminal()).filter(&mut is_new),
                        );
                        rule.push(own.with_body(alternative.body.clone()));
                    }
                }
            }
        }
        rule.iter().try_for_each(|alternative| draft.charge(alternative.body.len()))?;
        rules[head.index()] = Some(rule);
    }
    let unfilled: Vec<Nonterminal> = draft.heads().filter(|head| rules[head.index()].is_none()).collect();
    for (head, rule) in draft.heads().zip(rules) {
        rule.into_iter().for_each(|rule| draft.set_rule(head, rule));
    }
    // What derives a word still does.
    if before.nonterminals().any(|head| !before.rule(head).is_empty() && !before.is_productive(head)) {
        draft.remove_newly_dead(&before);
    }
    unfilled.into_iter().for_each(|head| drop(draft.take_rule(head)));
    Ok(())
}

/// For bodies of at most two symbols. Where `A → B` would copy a long list, each `X → A Y` gets an `X → B Y` instead.
pub(super) fn remove_sharing_lists(draft: &mut Draft, budget: &Budget) -> Result<(), Error> {
    let is_list =
        |rule: &Vec<Alternative>| rule.len() >= MIN_LIST_LENGTH && rule.iter().all(|one| one.unit().is_none());
    let lists: Vec<bool> = draft.rules.iter().map(is_list).collect();
    if lists.contains(&true) {
        remove_except(draft, |head| lists[head.index()], budget)?;
        distribute(draft)?;
    }
    remove(draft, budget)
}

fn distribute(draft: &mut Draft) -> Result<(), Error> {
    let pairs = || draft.rules.iter().flatten().filter_map(|one| <[Symbol; 2]>::try_from(&one.body[..]).ok());
    let mut uses = vec![0usize; draft.rules.len()];
    pairs().flatten().filter_map(Symbol::nonterminal).for_each(|used| uses[used.index()] += 1);
    // A root must derive all its words by itself.
    draft.roots().into_iter().for_each(|root| uses[root.index()] = usize::MAX);
    let mut saved = 0;
    let mut split = |head: Nonterminal| {
        let mut parts: Vec<Nonterminal> = draft.rule(head).iter().filter_map(Alternative::unit).collect();
        let copied: usize = parts.iter().map(|&list| draft.rule(list).len()).sum();
        if parts.is_empty() || uses[head.index()] > copied / parts.len() {
            return None;
        }
        saved += copied;
        parts.splice(..0, (parts.len() < draft.rule(head).len()).then_some(head));
        Some(parts.into_iter().map(Symbol::from).collect())
    };
    let parts: Vec<Option<Vec<Symbol>>> = draft.heads().map(&mut split).collect();
    let parts_of =
        |symbol: Symbol| symbol.nonterminal().and_then(|head| parts[head.index()].clone()).unwrap_or(vec![symbol]);
    let count = |symbol: Symbol| symbol.nonterminal().and_then(|head| parts[head.index()].as_ref()).map_or(1, Vec::len);
    let added: usize = pairs().map(|[left, right]| count(left) * count(right) - 1).sum();
    if added >= saved {
        return Ok(());
    }
    draft.charge(3 * added)?;
    for head in draft.heads() {
        let mut rule = Vec::new();
        for alternative in draft.take_rule(head) {
            match alternative.body[..] {
                [left, right]
                    if left
                        .nonterminal()
                        .into_iter()
                        .chain(right.nonterminal())
                        .any(|used| parts[used.index()].is_some()) =>
                {
                    let rights = parts_of(right);
                    for left in parts_of(left) {
                        rule.extend(rights.iter().map(|&right| alternative.with_body([left, right])));
                    }
                }
                [Symbol::Nonterminal(_)] if parts[head.index()].is_some() => {}
                _ => rule.push(alternative),
            }
        }
        draft.set_rule(head, rule);
    }
    Ok(())
}
