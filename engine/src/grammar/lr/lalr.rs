//! LALR(1) lookaheads by DeRemer and Pennello's relations (1982): linear in the size of `reads` and `includes`.

use super::lr0::{Lr0, State};
use crate::grammar::bits::{self, BitRows};
use crate::grammar::{Grammar, Nonterminal};
use crate::graph::Graph;
use crate::{Budget, Exhausted};

/// A transition on a nonterminal: the paper's (p, A).
struct Goto {
    from: State,
    nonterminal: Nonterminal,
    to: State,
}

/// One row for each reduction of the automaton.
pub(super) fn lookaheads(
    grammar: &Grammar,
    lr0: &Lr0,
    shifts: &BitRows,
    budget: &Budget,
) -> Result<BitRows, Exhausted> {
    let items = &lr0.items;
    // A state's gotos are the last of its transitions.
    let mut gotos: Vec<Goto> = Vec::new();
    let mut gotos_end = Vec::with_capacity(lr0.states());
    for (row, from) in lr0.transitions.iter().zip(0..) {
        let on_nonterminals = &row[row.partition_point(|&(code, _)| (code as usize) < items.terminals)..];
        gotos.extend(
            on_nonterminals
                .iter()
                .filter_map(|&(code, to)| Some(Goto { from, nonterminal: items.nonterminal(code)?, to })),
        );
        gotos_end.push(gotos.len());
    }
    let gotos_of =
        |state: State| (state as usize).checked_sub(1).map_or(0, |before| gotos_end[before])..gotos_end[state as usize];
    let goto_number =
        |state: State, edge: usize| gotos_end[state as usize] + edge - lr0.transitions.range(state as usize).end;

    // 1. DR(p, A), the direct reads, is what can be shifted right after the goto. (p, A) reads (r, C) if it leads to r,
    // and C is nullable. Read is DR, closed under that relation.
    let mut follow = BitRows::new(gotos.len(), items.terminals)?;
    let mut reads = Graph::default();
    for (goto, &Goto { to, .. }) in gotos.iter().enumerate() {
        budget.spend(gotos_of(to).len() / 2 + follow.width)?;
        follow.row_mut(goto).copy_from_slice(shifts.row(to as usize));
        reads.push(gotos_of(to).filter(|&next| grammar.is_nullable(gotos[next].nonterminal)).map(|next| next as u32));
    }
    close(&mut follow, &reads);

    // 2. Follow each B → ω from each (p, B). If ω is β A γ with γ nullable, and β leads to q, then (q, A) includes (p, B).
    // The reduction in the state where ω ends has a lookback to (p, B).
    let (mut includes, mut lookback) = (Vec::new(), Vec::new());
    // Every production of a goto starts from the same state, so its transitions are laid out for direct access.
    let (mut first_edge, mut laid_out) = (vec![0; items.symbols], None);
    for (&Goto { from, nonterminal, .. }, goto) in gotos.iter().zip(0u32..) {
        if laid_out.replace(from) != Some(from) {
            for edge in lr0.transitions.range(from as usize) {
                first_edge[lr0.transitions.items()[edge].0 as usize] = edge;
            }
        }
        for &production in grammar.rule(nonterminal) {
            let body = grammar.body(production);
            budget.spend(2 * body.len() + 1)?;
            let tail = body.iter().rposition(|&symbol| !grammar.is_nullable(symbol)).unwrap_or(0);
            let mut state = from;
            for (at, &symbol) in body.iter().enumerate() {
                let code = items.code(symbol);
                let edge = if at == 0 { Some(first_edge[code as usize]) } else { lr0.edge(state, code) };
                let edge = edge.expect("a predicted production has a path");
                if at >= tail && symbol.nonterminal().is_some() {
                    includes.push((goto_number(state, edge), goto));
                }
                state = lr0.transitions.items()[edge].1;
            }
            lookback.push((lr0.reduction(state, production).expect("its path ends in its reduction") as u32, goto));
        }
    }

    // 3. Follow is Read, closed under includes.
    budget.spend((includes.len() + lookback.len()) * follow.width / 16)?;
    close(&mut follow, &Graph::group(gotos.len(), includes));

    // 4. LA of a reduction is the union of Follow over its lookbacks.
    let mut lookaheads = BitRows::new(lr0.reductions.items().len(), items.terminals)?;
    for (reduction, goto) in lookback {
        bits::merge(lookaheads.row_mut(reduction as usize), follow.row(goto as usize));
    }
    Ok(lookaheads)
}

/// The paper's Digraph: adds to each row those of all the vertices that it reaches.
fn close(rows: &mut BitRows, graph: &Graph) {
    for members in graph.components().members.iter() {
        let leader = members[0] as usize;
        for &member in members {
            for &other in graph[member as usize].iter().chain([&member]) {
                rows.merge_rows(leader, other as usize);
            }
        }
        for &member in &members[1..] {
            rows.merge_rows(member as usize, leader);
        }
    }
}
