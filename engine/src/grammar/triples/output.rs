//! Writes the useful triples as a grammar.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::Machine;
use super::table::{Body, Table};
use crate::grammar::{Grammar, GrammarBuilder, Nonterminal, Symbol};
use crate::graph::{self, Lists};
use crate::interning::{Names, Strings};
use crate::{Budget, Error};

pub(crate) struct Outcome {
    pub grammar: Grammar,
    /// For each production, the tag of its step.
    pub tags: Vec<Option<u32>>,
    /// The tags of the steps that some run takes, and of those that an accepting run takes.
    pub taken: Vec<u32>,
    pub useful: Vec<u32>,
}

/// The grammar of the runs that begin in one of `starts` with the `initial` stack. It has only useful triples.
pub(crate) fn grammar_of(
    machine: &mut impl Machine,
    starts: &[u32],
    initial: &[u32],
    letters: &Arc<Names>,
    budget: &Budget,
) -> Result<Outcome, Error> {
    // 1. Find the triples that derive a word.
    let mut table = Table::default();
    starts.iter().for_each(|&start| table.pose(start, initial));
    let posed = table.goal_count();
    let bodies = table.fill(|state, top, stacks| machine.steps(state, top, stacks, budget), budget)?;

    // 2. S → [s γ f], for each start s and accepting f. The triples that these lead to are the useful ones.
    let roots: Vec<u32> = table.answers(posed).filter(|&triple| machine.accepts(table.end_of(triple))).collect();
    let is_useful =
        graph::spread(bodies.len(), roots.clone(), |triple| bodies[triple].iter().flat_map(|body| body.parts()));
    let useful_bodies = bodies.iter().zip(is_useful).filter(|&(_, is_useful)| is_useful).flat_map(|(own, _)| own);
    let useful = useful_bodies.filter_map(|body| body.tag).collect();

    // 3. Write their productions, numbering each triple as it is first used.
    let mut writer = Writer { table: &table, bodies: &bodies, named: IndexSet::default() };
    let (mut productions, mut written) = (Vec::new(), Lists::default());
    let mut rule: Vec<Body> = roots.iter().map(|&root| Body { last: Some(root), ..Body::default() }).collect();
    for head in 0.. {
        for body in rule.into_iter().flat_map(|body| table.with_pair_split(body, &bodies)) {
            written.push(writer.symbols(body, budget)?);
            productions.push((Nonterminal(head), body.tag));
        }
        let Some(&next) = writer.named.get_index(head as usize) else { break };
        rule = bodies[next as usize].to_vec();
    }

    // 4. Name them.
    let name = |&triple: &u32| {
        machine.name(table.goal_of(triple).from, &table.popped(triple).collect::<Vec<_>>(), table.end_of(triple))
    };
    let names: Strings = std::iter::once("S".into()).chain(writer.named.iter().map(name)).collect();
    let mut builder = GrammarBuilder::with_names(letters.clone(), names.made_distinct());
    let mut tags = Vec::new();
    for ((head, tag), body) in productions.into_iter().zip(written.iter()) {
        if builder.production(head, body).index() == tags.len() {
            tags.push(tag);
        }
    }
    Ok(Outcome { grammar: builder.finish(Nonterminal(0)), tags, taken: table.taken, useful })
}

struct Writer<'a> {
    table: &'a Table,
    bodies: &'a Lists<Body>,
    /// The triples that are nonterminals, after the start symbol.
    named: IndexSet<u32, FxBuildHasher>,
}

impl Writer<'_> {
    fn symbols(&mut self, body: Body, budget: &Budget) -> Result<Vec<Symbol>, Error> {
        let mut symbols: Vec<Symbol> = body.label.into_iter().map(Symbol::from).collect();
        let mut pending: Vec<u32> = body.parts().rev().collect();
        while let Some(triple) = pending.pop() {
            budget.spend(4)?;
            match self.in_place(triple) {
                Some(only) => {
                    symbols.extend(only.label.map(Symbol::from));
                    pending.extend(only.parts().rev());
                }
                None => symbols.push(Nonterminal::at(1 + self.named.insert_full(triple).0).into()),
            }
        }
        Ok(symbols)
    }

    /// The one body of a triple that is only scaffolding. Writing those in place gives a textbook's productions.
    fn in_place(&self, triple: u32) -> Option<Body> {
        let [only] = self.bodies[triple as usize] else { return None };
        let popped = |triple: u32| self.table.popped(triple).count();
        let is_scaffolding =
            only.tag.is_none() && (popped(triple) != 1 || only.last.is_some_and(|last| popped(last) == 0));
        is_scaffolding.then_some(only)
    }
}
