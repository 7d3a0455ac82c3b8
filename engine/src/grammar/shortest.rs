//! Shortest words and shortest contexts, from which nullability and usefulness follow.
//!
//! Both are Dijkstra's algorithm (for words, in Knuth's form for grammars), in O(n log n). A shortest word can be
//! exponentially long, so lengths saturate and words are spelled out only on request.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Grammar, Node, Nonterminal, Production, Symbol, Terminal, Tree};

/// The length of a word that does not exist.
pub(crate) const NEVER: u64 = u64::MAX;

/// The length of a word that exists, but is too long to count.
pub(crate) const SATURATED: u64 = NEVER - 1;

/// The sum of two lengths: saturating, and `NEVER` if either is.
pub(crate) fn add_lengths(left: u64, right: u64) -> u64 {
    if left == NEVER || right == NEVER { NEVER } else { left.saturating_add(right).min(SATURATED) }
}

#[derive(Debug)]
pub(crate) struct Shortest {
    length: Vec<u64>,
    /// The number of nodes in the tree that `best` spells out.
    size: Vec<u64>,
    best: Vec<Option<Production>>,
    /// For each production.
    body_length: Vec<u64>,
}

impl Shortest {
    fn new(grammar: &Grammar) -> Self {
        let count = grammar.nonterminals().len();
        let body_length = vec![NEVER; grammar.productions().len()];
        let mut this =
            Self { length: vec![NEVER; count], size: vec![NEVER; count], best: vec![None; count], body_length };
        let mut waiting: Vec<u32> = Vec::with_capacity(grammar.productions().len());
        let mut heap = BinaryHeap::new();
        // Offering only improvements keeps wide rules out of the heap.
        let mut offered = vec![(NEVER, NEVER); count];
        let mut offer = |this: &mut Self, heap: &mut BinaryHeap<_>, production: Production| {
            // No part is `NEVER` by now.
            let add = |(length, size): (u64, u64), &symbol: &Symbol| {
                (length.saturating_add(this.length(symbol)), size.saturating_add(this.size(symbol)))
            };
            let (length, size) = grammar.body(production).iter().fold((0, 1), add);
            let cost = (length.min(SATURATED), size.min(SATURATED));
            this.body_length[production.index()] = cost.0;
            let known = &mut offered[grammar.head(production).index()];
            if cost < *known {
                *known = cost;
                heap.push(Reverse((cost, production)));
            }
        };
        for production in grammar.productions() {
            waiting.push(grammar.body(production).iter().filter_map(|symbol| symbol.nonterminal()).count() as u32);
            if waiting[production.index()] == 0 {
                offer(&mut this, &mut heap, production);
            }
        }
        while let Some(Reverse(((length, size), production))) = heap.pop() {
            let head = grammar.head(production);
            if this.best[head.index()].is_some() {
                continue;
            }
            (this.length[head.index()], this.size[head.index()]) = (length, size);
            this.best[head.index()] = Some(production);
            for user in grammar.productions_using(head) {
                waiting[user.index()] -= 1;
                if waiting[user.index()] == 0 {
                    offer(&mut this, &mut heap, user);
                }
            }
        }
        this
    }

    #[inline]
    pub fn length(&self, symbol: Symbol) -> u64 {
        symbol.nonterminal().map_or(1, |nonterminal| self.length[nonterminal.index()])
    }

    pub fn length_of(&self, symbols: &[Symbol]) -> u64 {
        symbols.iter().fold(0, |sum, &symbol| add_lengths(sum, self.length(symbol)))
    }

    pub fn size(&self, symbol: Symbol) -> u64 {
        symbol.nonterminal().map_or(1, |nonterminal| self.size[nonterminal.index()])
    }

    pub fn best(&self, nonterminal: Nonterminal) -> Option<Production> {
        self.best[nonterminal.index()]
    }
}

/// A production that cannot vanish; or one that can, and the place in it that must not.
pub(crate) type NonEmptyStep = (Production, Option<u32>);

/// Which terminals around a nonterminal count towards its distance from the root.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Sides {
    Left,
    Both,
}

/// For each nonterminal, a cheapest way to reach it from a root through productive productions.
#[derive(Debug)]
pub(crate) struct Contexts {
    distance: Vec<u64>,
    parent: Vec<Option<(Production, u32)>>,
}

impl Contexts {
    pub fn new(grammar: &Grammar, root: Nonterminal, sides: Sides) -> Self {
        let shortest = grammar.shortest();
        let count = grammar.nonterminals().len();
        let mut this = Self { distance: vec![NEVER; count], parent: vec![None; count] };
        let mut heap = BinaryHeap::new();
        if grammar.is_productive(root) {
            this.distance[root.index()] = 0;
            heap.push(Reverse((0, 0u32, root)));
        }
        while let Some(Reverse((distance, depth, head))) = heap.pop() {
            if distance > this.distance[head.index()] {
                continue;
            }
            for &production in grammar.rule(head) {
                let body = grammar.body(production);
                let total: u128 = match shortest.body_length[production.index()] {
                    NEVER => continue,
                    exact if exact < SATURATED => exact.into(),
                    _ => body.iter().map(|&symbol| u128::from(shortest.length(symbol))).sum(),
                };
                let mut before = 0;
                for (&symbol, at) in body.iter().zip(0..) {
                    let own = u128::from(shortest.length(symbol));
                    if let Symbol::Nonterminal(child) = symbol {
                        let around = if sides == Sides::Left { before } else { total - own };
                        let reached = add_lengths(distance, around.min(u128::from(SATURATED)) as u64);
                        if reached < this.distance[child.index()] {
                            this.distance[child.index()] = reached;
                            this.parent[child.index()] = Some((production, at));
                            heap.push(Reverse((reached, depth + 1, child)));
                        }
                    }
                    before += own;
                }
            }
        }
        this
    }

    pub fn distance(&self, nonterminal: Nonterminal) -> u64 {
        self.distance[nonterminal.index()]
    }

    /// The productions from the root down to the nonterminal, each with the position at which to go on.
    pub fn path(&self, grammar: &Grammar, nonterminal: Nonterminal) -> Vec<(Production, u32)> {
        let above = |&(production, _): &(Production, u32)| self.parent[grammar.head(production).index()];
        let mut path: Vec<_> = std::iter::successors(self.parent[nonterminal.index()], above).collect();
        path.reverse();
        path
    }
}

/// # Nullable and useless symbols
impl Grammar {
    /// Whether it derives ε.
    #[inline]
    pub fn is_nullable(&self, symbol: impl Into<Symbol>) -> bool {
        self.shortest().length(symbol.into()) == 0
    }

    /// Whether it derives some word.
    pub fn is_productive(&self, symbol: impl Into<Symbol>) -> bool {
        self.shortest().length(symbol.into()) != NEVER
    }

    /// Whether it takes part in deriving some word from the start symbol.
    pub fn is_useful(&self, nonterminal: Nonterminal) -> bool {
        self.contexts().distance(nonterminal) != NEVER
    }

    /// The length of a shortest word that it derives, saturating just below 2^64.
    pub fn shortest_length(&self, nonterminal: Nonterminal) -> Option<u64> {
        Some(self.shortest().length(nonterminal.into())).filter(|&length| length != NEVER)
    }

    /// The production that starts a smallest derivation of a shortest word. Following these always ends.
    pub fn shortest_production(&self, nonterminal: Nonterminal) -> Option<Production> {
        self.shortest().best(nonterminal)
    }

    #[inline]
    pub(crate) fn shortest(&self) -> &Shortest {
        self.memo.shortest.get_or_init(|| Shortest::new(self))
    }

    #[inline]
    pub(crate) fn contexts(&self) -> &Contexts {
        self.memo.contexts.get_or_init(|| Contexts::new(self, self.start(), Sides::Both))
    }

    pub(crate) fn prefixes(&self) -> &Contexts {
        self.memo.prefixes.get_or_init(|| Contexts::new(self, self.start(), Sides::Left))
    }

    pub(crate) fn all_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.is_nullable(symbol))
    }

    pub(crate) fn is_useful_production(&self, production: Production) -> bool {
        self.is_useful(self.head(production)) && self.is_alive(production)
    }

    /// Whether its body derives some word.
    pub(crate) fn is_alive(&self, production: Production) -> bool {
        self.shortest().body_length[production.index()] != NEVER
    }

    /// A shortest word of the symbols, unless there is none of at most `limit` terminals.
    pub(crate) fn shortest_word(&self, symbols: &[Symbol], limit: u64) -> Option<Vec<Terminal>> {
        let shortest = self.shortest();
        if shortest.length_of(symbols) > limit {
            return None;
        }
        let mut word = Vec::new();
        let mut pending: Vec<Symbol> = symbols.iter().rev().copied().collect();
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(terminal) => word.push(terminal),
                _ if self.is_nullable(symbol) => {}
                Symbol::Nonterminal(nonterminal) => pending.extend(self.body(shortest.best(nonterminal)?).iter().rev()),
            }
        }
        Some(word)
    }

    /// The top of a derivation of a nullable nonterminal's shortest non-empty word, if it has one.
    pub(crate) fn non_empty_tree(&self, nullable: Nonterminal) -> Option<Tree> {
        let steps = self.memo.non_empty.get_or_init(|| self.non_empty_steps());
        let (mut path, mut step) = (Vec::new(), steps[nullable.index()]?);
        while let (production, Some(at)) = step {
            path.push((production, at));
            step = steps[self.body(production)[at as usize].nonterminal()?.index()]?;
        }
        let leaves = self.body(step.0).iter().copied().map(Node::Leaf);
        Some(Tree::new(std::iter::once(Node::Branch(step.0)).chain(leaves).collect()).below(self, &path, Node::Leaf))
    }

    fn non_empty_steps(&self) -> Vec<Option<NonEmptyStep>> {
        let length = |production: Production| self.shortest().length_of(self.body(production));
        let of_nullable = self.productions().filter(|&production| self.is_nullable(self.head(production)));
        let mut solid: Vec<Production> =
            of_nullable.filter(|&production| (1..NEVER).contains(&length(production))).collect();
        solid.sort_by_cached_key(|&production| length(production));
        let vanishes: Vec<bool> = self.productions().map(|production| length(production) == 0).collect();
        let mut steps = vec![None; self.nonterminals().len()];
        for seed in solid {
            let mut pending = vec![(seed, None)];
            while let Some(step) = pending.pop() {
                let head = self.head(step.0);
                if steps[head.index()].is_none() {
                    steps[head.index()] = Some(step);
                    let users = self.uses(head).iter().filter(|(user, _)| vanishes[user.index()]);
                    pending.extend(users.map(|&(user, at)| (user, Some(at))));
                }
            }
        }
        steps
    }

    /// The tree with each open leaf replaced by a shortest derivation, unless that takes more than `limit` nodes.
    pub(crate) fn complete(&self, tree: &Tree, limit: u64) -> Option<Tree> {
        let shortest = self.shortest();
        let size = tree.nodes().iter().map(|node| match node {
            Node::Branch(_) => 1,
            open => shortest.size(open.symbol(self)),
        });
        if size.fold(0, add_lengths) > limit {
            return None;
        }
        let mut nodes = Vec::new();
        let mut pending: Vec<Node> = tree.nodes().iter().rev().copied().collect();
        while let Some(node) = pending.pop() {
            if let Node::Leaf(Symbol::Nonterminal(open)) | Node::Empty(open) = node {
                let production = shortest.best(open)?;
                nodes.push(Node::Branch(production));
                pending.extend(self.body(production).iter().rev().map(|&symbol| Node::Leaf(symbol)));
            } else {
                nodes.push(node);
            }
        }
        Some(Tree::new(nodes))
    }
}
