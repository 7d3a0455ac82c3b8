//! Cycles (A ⇒+ A) and left recursion (A ⇒+ A…), both through nullable symbols. Linear time.

use super::{Grammar, Nonterminal, Production};
use crate::graph::{Components, Graph, Lists};

/// An edge from each head to those symbols of its bodies that can come to the front, or stand alone.
#[derive(Debug)]
pub(crate) struct CornerGraph {
    pub graph: Graph,
    /// The production and position behind each edge.
    places: Lists<(Production, u32)>,
    pub components: Components,
}

impl CornerGraph {
    fn new(grammar: &Grammar, alone: bool) -> Self {
        let (mut graph, mut places) = (Graph::default(), Lists::default());
        let mut edges = Vec::new();
        for head in grammar.nonterminals() {
            edges.clear();
            for &production in grammar.rule(head) {
                let body = grammar.body(production);
                let solid = |symbol: &_| !grammar.is_nullable(*symbol);
                let to = body.iter().position(solid).map_or(body.len(), |at| at + 1);
                let from = if alone { body.iter().rposition(solid).unwrap_or(0) } else { 0 };
                edges.extend((from..to).filter_map(|at| Some((body[at].nonterminal()?.0, (production, at as u32)))));
            }
            graph.push(edges.iter().map(|&(target, _)| target));
            places.push(edges.iter().map(|&(_, place)| place));
        }
        Self { components: graph.components(), graph, places }
    }

    pub fn is_on_cycle(&self, nonterminal: Nonterminal) -> bool {
        let of = &self.components.of;
        self.graph[nonterminal.index()].iter().any(|&next| of[next as usize] == of[nonterminal.index()])
    }

    fn cycle(&self, nonterminal: Nonterminal) -> Option<Vec<(Production, u32)>> {
        let walk = self.graph.shortest_cycle(nonterminal.index(), &self.components)?;
        Some(walk.into_iter().map(|edge| self.places.items()[edge]).collect())
    }
}

fn productions_of(path: Vec<(Production, u32)>) -> Vec<Production> {
    path.into_iter().map(|(production, _)| production).collect()
}

/// # Cycles and left recursion
impl Grammar {
    /// One shortest derivation A ⇒+ A for each group of nonterminals that derive one another.
    pub fn cycles(&self) -> Vec<Vec<Production>> {
        self.cycle_paths().into_iter().map(productions_of).collect()
    }

    /// A shortest chain of productions by which the nonterminal comes to start with itself.
    pub fn left_recursion(&self, nonterminal: Nonterminal) -> Option<Vec<Production>> {
        self.left_corners().cycle(nonterminal).map(productions_of)
    }

    pub(crate) fn cycle_paths(&self) -> Vec<Vec<(Production, u32)>> {
        let units = CornerGraph::new(self, true);
        let mut seen = vec![false; units.components.members.len()];
        self.nonterminals()
            .filter(|&head| units.is_on_cycle(head))
            .filter(|head| !std::mem::replace(&mut seen[units.components.of[head.index()] as usize], true))
            .filter_map(|head| units.cycle(head))
            .collect()
    }

    pub(crate) fn left_corners(&self) -> &CornerGraph {
        self.memo.left_corners.get_or_init(|| CornerGraph::new(self, false))
    }
}
