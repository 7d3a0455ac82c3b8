//! FIRST and FOLLOW: the textbook fixed points over the rules as written, useless ones included.
//!
//! Each is one pass over the strongly connected components of its "contains" relation, so the cost is the size of
//! the grammar times the width of a set.

use super::sets::{self, Block, SetId, SetPool};
use super::{Grammar, Nonterminal, Production, Symbol, Terminal};
use crate::Exhausted;
use crate::graph::{Components, Graph, Lists};

/// The next terminal of the input; `None` is its end.
pub type Lookahead = Option<Terminal>;

/// The FIRST and FOLLOW sets of one grammar. Sets come in the terminals' order, with the end of input first.
#[derive(Debug)]
pub struct Lookaheads {
    pool: SetPool,
    first: Vec<SetId>,
    follow: Vec<SetId>,
    first_of_body: Vec<SetId>,
    selecting: Vec<SetId>,
}

/// The end of input is member 0 of every set, and terminals follow.
pub(crate) fn slot(lookahead: Lookahead) -> usize {
    lookahead.map_or(0, |terminal| terminal.index() + 1)
}

pub(crate) fn from_slot(slot: usize) -> Lookahead {
    slot.checked_sub(1).map(Terminal::at)
}

/// # FIRST and FOLLOW
impl Grammar {
    /// FIRST and FOLLOW, unless they need more than 256 MiB.
    pub fn lookaheads(&self) -> Result<&Lookaheads, Exhausted> {
        self.memo.lookaheads.get_or_init(|| Lookaheads::new(self)).as_ref().map_err(|error| *error)
    }

    /// The symbols up to and including the first that is not nullable.
    pub(crate) fn leading<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        symbols.iter().position(|&symbol| !self.is_nullable(symbol)).map_or(symbols, |at| &symbols[..=at])
    }
}

impl Lookaheads {
    /// The terminals that can start it; ε is not listed.
    pub fn first(&self, nonterminal: Nonterminal) -> impl Iterator<Item = Terminal> {
        sets::members(self.pool.get(self.first[nonterminal.index()])).filter_map(from_slot)
    }

    /// What can come right after it.
    pub fn follow(&self, nonterminal: Nonterminal) -> impl Iterator<Item = Lookahead> {
        sets::members(self.pool.get(self.follow[nonterminal.index()])).map(from_slot)
    }

    /// The lookaheads on which an LL(1) parser picks this production.
    pub fn selecting(&self, production: Production) -> impl Iterator<Item = Lookahead> {
        sets::members(self.selecting_blocks(production)).map(from_slot)
    }

    pub(super) fn selecting_blocks(&self, production: Production) -> &[Block] {
        self.pool.get(self.selecting[production.index()])
    }

    pub(super) fn body_starts_with(&self, production: Production, lookahead: Lookahead) -> bool {
        sets::contains(self.pool.get(self.first_of_body[production.index()]), slot(lookahead))
    }

    pub(super) fn can_follow(&self, nonterminal: Nonterminal, lookahead: Lookahead) -> bool {
        sets::contains(self.pool.get(self.follow[nonterminal.index()]), slot(lookahead))
    }

    pub(super) fn starts_with(&self, symbol: Symbol, lookahead: Lookahead) -> bool {
        sets::contains(self.pool.get(first_of(&self.first, symbol)), slot(lookahead))
    }

    fn new(grammar: &Grammar) -> Result<Self, Exhausted> {
        let count = grammar.nonterminals().len();
        let mut pool = SetPool::new(grammar.terminals().len() + 1);

        // 1. FIRST(A) has each terminal that can open a body of A, and FIRST(B) for each left corner B of A.
        let openers = grammar.productions().filter_map(|production| {
            let terminal = grammar.leading(grammar.body(production)).last()?.terminal()?;
            Some((grammar.head(production).index(), SetPool::singleton(slot(Some(terminal)))))
        });
        let corners = grammar.left_corners();
        let first = close(&mut pool, &Lists::group(count, openers), &corners.graph, &corners.components)?;

        // 2. Walk each body from the right, with FIRST of what comes `after`. In A → α B β, FOLLOW(B) has FIRST(β); and
        // if β is nullable, B is an ending of A. The end of input follows the start symbol.
        let mut first_of_body = Vec::with_capacity(grammar.productions().len());
        let mut followers: Vec<_> =
            grammar.starts().map(|start| (start.index(), SetPool::singleton(slot(None)))).collect();
        let mut endings = Vec::new();
        let mut parts = Vec::new();
        for production in grammar.productions() {
            let (mut after, mut at_end) = (SetPool::EMPTY, true);
            for &symbol in grammar.body(production).iter().rev() {
                if let Symbol::Nonterminal(nonterminal) = symbol {
                    followers.push((nonterminal.index(), after));
                    endings.extend(at_end.then_some((nonterminal.index(), grammar.head(production).0)));
                }
                if grammar.is_nullable(symbol) {
                    parts.extend([after, first_of(&first, symbol)]);
                    after = pool.union(&mut parts)?;
                } else {
                    (after, at_end) = (first_of(&first, symbol), false);
                }
            }
            first_of_body.push(after);
        }

        // 3. FOLLOW(B) has FOLLOW(A) for each A of which B is an ending.
        let endings = Graph::group(count, endings);
        let follow = close(&mut pool, &Lists::group(count, followers), &endings, &endings.components())?;

        // 4. A → α is selected by FIRST(α), and by FOLLOW(A) too if α is nullable.
        let mut selecting = first_of_body.clone();
        for production in grammar.productions().filter(|&production| grammar.all_nullable(grammar.body(production))) {
            parts.extend([first_of_body[production.index()], follow[grammar.head(production).index()]]);
            selecting[production.index()] = pool.union(&mut parts)?;
        }
        Ok(Self { pool, first, follow, first_of_body, selecting })
    }
}

fn first_of(first: &[SetId], symbol: Symbol) -> SetId {
    match symbol {
        Symbol::Terminal(terminal) => SetPool::singleton(slot(Some(terminal))),
        Symbol::Nonterminal(nonterminal) => first[nonterminal.index()],
    }
}

/// The least sets that hold each vertex's `own` sets and those of its successors.
fn close(pool: &mut SetPool, own: &Lists<SetId>, graph: &Graph, order: &Components) -> Result<Vec<SetId>, Exhausted> {
    let mut closed = vec![SetPool::EMPTY; graph.len()];
    let mut parts = Vec::new();
    for members in order.members.iter() {
        for &member in members {
            parts.extend(&own[member as usize]);
            parts.extend(graph[member as usize].iter().map(|&next| closed[next as usize]));
        }
        let set = pool.union(&mut parts)?;
        for &member in members {
            closed[member as usize] = set;
        }
    }
    Ok(closed)
}
