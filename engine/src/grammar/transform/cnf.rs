//! Chomsky normal form: wrap terminals, binarise, remove ε, remove units.
//!
//! Binarising first leaves at most two nullable symbols in a body, so the result is at most quadratic.

use rustc_hash::FxHashMap;

use super::{Alternative, Draft, Role, epsilon, unit};
use crate::grammar::{Nonterminal, Symbol, Terminal};
use crate::{Budget, Error};

pub(super) fn convert(draft: &mut Draft, budget: &Budget) -> Result<(), Error> {
    // TERM, BIN, DEL and UNIT, in that order. A terminal that is a whole body needs no wrapper.
    wrap_terminals(draft, |body| if body.len() > 1 { 0 } else { body.len() });
    binarise(draft);
    epsilon::remove(draft, budget)?;
    unit::remove_sharing_lists(draft, budget)
}

/// Puts a nonterminal in place of each terminal from position `from(body)` on. A rule `A → a` is reused.
pub(super) fn wrap_terminals(draft: &mut Draft, from: fn(&[Symbol]) -> usize) {
    let mut wrappers: FxHashMap<Terminal, Nonterminal> = FxHashMap::default();
    for head in draft.heads().filter(|&head| head != draft.start) {
        if let [only] = draft.rule(head)
            && let [Symbol::Terminal(terminal)] = only.body[..]
        {
            wrappers.entry(terminal).or_insert(head);
        }
    }
    for head in draft.heads() {
        let mut rule = draft.take_rule(head);
        for alternative in &mut rule {
            let from = from(&alternative.body);
            for symbol in alternative.body.iter_mut().skip(from) {
                let Symbol::Terminal(terminal) = *symbol else { continue };
                let new = || draft.add(Role::Wrapper(terminal), head, vec![Alternative::new([terminal.into()])]);
                *symbol = (*wrappers.entry(terminal).or_insert_with(new)).into();
            }
        }
        draft.set_rule(head, rule);
    }
}

/// Cuts each long body into a chain of pairs. Equal endings share their nonterminals.
pub(super) fn binarise(draft: &mut Draft) {
    let mut pairs: FxHashMap<[Symbol; 2], Nonterminal> = FxHashMap::default();
    for head in draft.heads() {
        let mut rule = draft.take_rule(head);
        for Alternative { body, .. } in rule.iter_mut().filter(|alternative| alternative.body.len() > 2) {
            while let [_, .., left, right] = body[..]
                && let Some(&known) = pairs.get(&[left, right])
            {
                body.splice(body.len() - 2.., [known.into()]);
            }
            // Made from left to right, so that the chain's numbers rise as one reads it.
            let links: Vec<Nonterminal> = (2..body.len()).map(|_| draft.add(Role::Part, head, Vec::new())).collect();
            for link in links.into_iter().rev() {
                let pair = [body[body.len() - 2], body[body.len() - 1]];
                body.splice(body.len() - 2.., [link.into()]);
                draft.set_rule(link, vec![Alternative::new(pair)]);
                pairs.insert(pair, link);
            }
        }
        draft.set_rule(head, rule);
    }
}
