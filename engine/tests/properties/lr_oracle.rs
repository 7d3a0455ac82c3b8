//! Knuth's LR(1) item sets, built by the book; the weaker classes follow from merging them.

use std::collections::{BTreeMap, BTreeSet};

use crate::oracle::{self, Lookaheads, Sets};
use crate::plain::{Plain, Sym};

type Core = (usize, usize);
type ItemSet = BTreeSet<(Core, Option<String>)>;

pub struct Verdicts {
    /// LR(0), SLR(1), LALR(1), LR(1)
    pub classes: [bool; 4],
    pub lalr_conflicts: [usize; 2],
}

pub fn verdicts(plain: &Plain) -> Verdicts {
    let mut grammar = oracle::reduced(plain);
    grammar.productions.insert(0, ("accept".into(), vec![Sym::N(grammar.start.clone()), Sym::T("end".into())]));
    grammar.start = "accept".into();
    let sets = Sets::new(&grammar);
    let rest = |(production, dot): Core| &grammar.productions[production].1[dot..];
    let close = |kernel: ItemSet| {
        oracle::fixed_point(kernel, |items| {
            let mut more = items.clone();
            for (core, lookahead) in items {
                let [Sym::N(wanted), after @ ..] = rest(*core) else { continue };
                for (number, _) in grammar.productions.iter().enumerate().filter(|(_, (head, _))| head == wanted) {
                    more.extend(
                        sets.starters(after, &[lookahead.clone()].into()).into_iter().map(|next| ((number, 0), next)),
                    );
                }
            }
            more
        })
    };
    let mut states = BTreeSet::new();
    let mut pending = vec![close([((0, 0), None)].into())];
    while let Some(state) = pending.pop() {
        if states.insert(state.clone()) {
            for symbol in state.iter().filter_map(|(core, _)| rest(*core).first()).collect::<BTreeSet<_>>() {
                let moved = state.iter().filter(|(core, _)| rest(*core).first() == Some(symbol));
                pending.push(close(
                    moved.map(|((production, dot), next)| ((*production, dot + 1), next.clone())).collect(),
                ));
            }
        }
    }

    let conflicts = |state: &ItemSet| {
        let mut counts = [0, 0];
        for next in state.iter().map(|(_, next)| next).collect::<BTreeSet<_>>() {
            let reductions = state.iter().filter(|(core, own)| own == next && rest(*core).is_empty()).count();
            let shifts =
                state.iter().any(|(core, _)| matches!(rest(*core), [Sym::T(name), ..] if Some(name) == next.as_ref()));
            counts[0] += usize::from(shifts && reductions > 0);
            counts[1] += reductions.saturating_sub(1);
        }
        counts
    };
    let mut merged: BTreeMap<BTreeSet<Core>, ItemSet> = BTreeMap::new();
    for state in &states {
        merged.entry(state.iter().map(|(core, _)| *core).collect()).or_default().extend(state.clone());
    }
    let is_free_with = |lookaheads: &dyn Fn(&str) -> Lookaheads| {
        let items = |core: &Core| {
            lookaheads(&grammar.productions[core.0].0).into_iter().map(|next| (*core, next)).collect::<Vec<_>>()
        };
        merged.keys().all(|cores| conflicts(&cores.iter().flat_map(items).collect()) == [0, 0])
    };
    let anything: Lookaheads = ["a", "b", "c", "end"].map(|name| Some(name.into())).into();
    let lalr_conflicts =
        merged.values().map(conflicts).fold([0, 0], |sum, counts| [sum[0] + counts[0], sum[1] + counts[1]]);
    let reads_no_terminal = |core: &Core| core.0 == 0 || !matches!(rest(*core), [Sym::T(_), ..]);
    let classes = [
        is_free_with(&|_| anything.clone())
            && merged.keys().all(|cores| !cores.contains(&(0, 1)) || cores.iter().all(reads_no_terminal)),
        is_free_with(&|head| sets.follow[head].clone()),
        lalr_conflicts == [0, 0],
        states.iter().all(|state| conflicts(state) == [0, 0]),
    ];
    Verdicts { classes, lalr_conflicts }
}
