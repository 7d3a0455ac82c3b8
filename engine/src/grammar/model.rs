//! The grammar itself: symbols and productions, with no trace of the text they came from.

use std::hash::Hasher;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHasher;

use super::lookahead::Lookaheads;
use super::lr::LrAnalysis;
use super::precedence::Declarations;
use super::recursion::CornerGraph;
use super::shortest::{Contexts, NonEmptyStep, Shortest};
use crate::Exhausted;
use crate::graph::Lists;
use crate::ids::dense_id;
use crate::interning::{Names, Slots};

dense_id! {
    /// A terminal of one grammar.
    Terminal
}
dense_id! {
    /// A nonterminal of one grammar.
    Nonterminal
}
dense_id! {
    /// A head with one alternative, in one grammar.
    Production
}

/// A terminal or a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A letter of the language's words.
    Terminal(Terminal),
    /// A variable.
    Nonterminal(Nonterminal),
}

impl Symbol {
    /// The nonterminal, if it is one.
    #[inline]
    pub fn nonterminal(self) -> Option<Nonterminal> {
        match self {
            Symbol::Nonterminal(nonterminal) => Some(nonterminal),
            Symbol::Terminal(_) => None,
        }
    }

    /// The terminal, if it is one.
    #[inline]
    pub fn terminal(self) -> Option<Terminal> {
        match self {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Nonterminal(_) => None,
        }
    }
}

impl From<Terminal> for Symbol {
    fn from(terminal: Terminal) -> Self {
        Symbol::Terminal(terminal)
    }
}

impl From<Nonterminal> for Symbol {
    fn from(nonterminal: Nonterminal) -> Self {
        Symbol::Nonterminal(nonterminal)
    }
}

/// A context-free grammar. Its analyses are computed on first use and then kept.
///
/// Ids belong to the grammar that gave them out: a method may panic on an id of another.
#[derive(Clone, Debug)]
pub struct Grammar {
    terminals: Arc<Names>,
    nonterminals: Arc<Names>,
    start: Nonterminal,
    heads: Vec<Nonterminal>,
    bodies: Lists<Symbol>,
    by_head: Lists<Production>,
    pub(crate) declarations: Declarations,
    pub(super) memo: Memo,
}

#[derive(Debug, Default)]
pub(super) struct Memo {
    uses: OnceLock<Lists<(Production, u32)>>,
    pub shortest: OnceLock<Shortest>,
    pub contexts: OnceLock<Contexts>,
    pub non_empty: OnceLock<Vec<Option<NonEmptyStep>>>,
    pub prefixes: OnceLock<Contexts>,
    pub left_corners: OnceLock<CornerGraph>,
    pub lookaheads: OnceLock<Result<Lookaheads, Exhausted>>,
    pub ll1_conflicts: OnceLock<Vec<super::Ll1Conflict>>,
    pub growth: OnceLock<Vec<super::forms::Growth>>,
    pub lr: OnceLock<Box<LrAnalysis>>,
}

/// A copy starts afresh, since the analyses can be far larger than the grammar.
impl Clone for Memo {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Grammar {
    /// The start symbol.
    pub fn start(&self) -> Nonterminal {
        self.start
    }

    /// Every terminal, in order of first appearance.
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = Terminal> + Clone + use<> {
        (0..self.terminals.len()).map(Terminal::at)
    }

    /// Every nonterminal, with a rule or without.
    pub fn nonterminals(&self) -> impl ExactSizeIterator<Item = Nonterminal> + Clone + use<> {
        (0..self.nonterminals.len()).map(Nonterminal::at)
    }

    /// Every production; no two are equal.
    pub fn productions(&self) -> impl ExactSizeIterator<Item = Production> + Clone + use<> {
        (0..self.heads.len()).map(Production::at)
    }

    /// The productions of one head.
    #[inline]
    pub fn rule(&self, head: Nonterminal) -> &[Production] {
        &self.by_head[head.index()]
    }

    /// A production's left side.
    #[inline]
    pub fn head(&self, production: Production) -> Nonterminal {
        self.heads[production.index()]
    }

    /// A production's right side.
    #[inline]
    pub fn body(&self, production: Production) -> &[Symbol] {
        &self.bodies[production.index()]
    }

    /// A symbol's name, without quotes or angle brackets.
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => self.terminals.name(terminal.index()),
            Symbol::Nonterminal(nonterminal) => self.nonterminals.name(nonterminal.index()),
        }
    }

    /// The terminal of this name.
    pub fn terminal(&self, name: &str) -> Option<Terminal> {
        self.terminals.find(name).map(Terminal::at)
    }

    /// The nonterminal of this name.
    pub fn nonterminal(&self, name: &str) -> Option<Nonterminal> {
        self.nonterminals.find(name).map(Nonterminal::at)
    }

    /// The productions in whose bodies the nonterminal stands, once for each time that it does.
    pub fn productions_using(&self, nonterminal: Nonterminal) -> impl Iterator<Item = Production> {
        self.uses(nonterminal).iter().map(|&(production, _)| production)
    }

    /// The production here that has the same names as `production` has in `other`.
    pub fn counterpart(&self, other: &Grammar, production: Production) -> Option<Production> {
        let head = self.nonterminal(other.name(other.head(production)))?;
        let body: Vec<Symbol> =
            other.body(production).iter().map(|&symbol| self.same_symbol(other, symbol)).collect::<Option<_>>()?;
        self.rule(head).iter().copied().find(|&candidate| self.body(candidate) == body)
    }

    pub(crate) fn same_symbol(&self, other: &Grammar, symbol: Symbol) -> Option<Symbol> {
        match symbol {
            Symbol::Terminal(_) => self.terminal(other.name(symbol)).map(Symbol::from),
            Symbol::Nonterminal(_) => self.nonterminal(other.name(symbol)).map(Symbol::from),
        }
    }

    /// Each production and position at which the nonterminal stands.
    pub(crate) fn uses(&self, nonterminal: Nonterminal) -> &[(Production, u32)] {
        let uses = self.memo.uses.get_or_init(|| {
            let all = self.productions().flat_map(|production| {
                let places = self.body(production).iter().zip(0..);
                places.filter_map(move |(symbol, at)| Some((symbol.nonterminal()?.index(), (production, at))))
            });
            Lists::group(self.nonterminals.len(), all)
        });
        &uses[nonterminal.index()]
    }

    /// The number of productions plus the number of symbols in their bodies.
    pub(crate) fn size(&self) -> usize {
        self.heads.len() + self.bodies.items().len()
    }

    pub(crate) fn terminal_names(&self) -> &Arc<Names> {
        &self.terminals
    }

    /// A builder with this grammar's symbols, under the same ids, and no production.
    pub(crate) fn with_same_symbols(&self) -> GrammarBuilder {
        let (terminals, nonterminals) = (self.terminals.clone(), self.nonterminals.clone());
        GrammarBuilder { terminals, nonterminals, ..GrammarBuilder::default() }
    }

    /// Forgets the analyses, most of which depend on the start.
    pub(crate) fn set_start(&mut self, start: Nonterminal) {
        (self.start, self.memo) = (start, Default::default());
    }

    /// The grammar of the reversed words, under the same ids.
    pub(crate) fn mirrored(&self) -> Grammar {
        let mut builder = self.with_same_symbols();
        for production in self.productions() {
            let body: Vec<Symbol> = self.body(production).iter().rev().copied().collect();
            builder.push(self.head(production), &body);
        }
        builder.finish(self.start)
    }
}

/// Makes a [`Grammar`] from names.
///
/// ```
/// use sentential_engine::grammar::GrammarBuilder;
///
/// let mut builder = GrammarBuilder::default();
/// let (s, a) = (builder.nonterminal("S"), builder.terminal("a"));
/// builder.production(s, &[a.into(), s.into()]);
/// builder.production(s, &[]);
/// assert!(builder.finish(s).is_nullable(s));
/// ```
#[derive(Debug, Default)]
pub struct GrammarBuilder {
    terminals: Arc<Names>,
    nonterminals: Arc<Names>,
    heads: Vec<Nonterminal>,
    bodies: Lists<Symbol>,
    slots: Slots,
}

impl GrammarBuilder {
    /// The terminal of this name, added if it is new.
    pub fn terminal(&mut self, name: &str) -> Terminal {
        Terminal::at(Arc::make_mut(&mut self.terminals).intern(name))
    }

    /// The nonterminal of this name, added if it is new.
    pub fn nonterminal(&mut self, name: &str) -> Nonterminal {
        Nonterminal::at(Arc::make_mut(&mut self.nonterminals).intern(name))
    }

    /// The production with this head and body, added if it is new.
    pub fn production(&mut self, head: Nonterminal, body: &[Symbol]) -> Production {
        let mut hasher = FxHasher::with_seed(head.index());
        for symbol in body {
            hasher.write_u32(match symbol {
                Symbol::Terminal(terminal) => 2 * terminal.0 + 1,
                Symbol::Nonterminal(nonterminal) => 2 * nonterminal.0 + 2,
            });
        }
        hasher.write_usize(body.len());
        let hash = hasher.finish() as u32;
        let known = self.slots.find(hash, |known| self.heads[known] == head && &self.bodies[known] == body);
        known.map(Production::at).unwrap_or_else(|| {
            self.slots.add(hash);
            self.push(head, body)
        })
    }

    /// Adds a production without looking for it first. A builder takes either these or [`Self::production`]s.
    pub(crate) fn push(&mut self, head: Nonterminal, body: &[Symbol]) -> Production {
        self.heads.push(head);
        Production::at(self.bodies.push(body.iter().copied()))
    }

    pub(crate) fn reserve(&mut self, productions: usize) {
        self.slots.reserve(productions);
        self.heads.reserve(productions);
    }

    /// The grammar with this start symbol.
    pub fn finish(self, start: Nonterminal) -> Grammar {
        let heads = self.heads.iter().enumerate().map(|(at, head)| (head.index(), Production::at(at)));
        Grammar {
            by_head: Lists::group(self.nonterminals.len(), heads),
            terminals: self.terminals,
            nonterminals: self.nonterminals,
            start,
            heads: self.heads,
            bodies: self.bodies,
            declarations: Declarations::default(),
            memo: Memo::default(),
        }
    }

    pub(crate) fn with_names(terminals: Arc<Names>, nonterminals: Names) -> Self {
        Self { terminals, nonterminals: Arc::new(nonterminals), ..Self::default() }
    }

    /// A new nonterminal under a name that no text can spell.
    pub(crate) fn anonymous(&mut self) -> Nonterminal {
        self.nonterminal(&format!("\n{}", self.nonterminals.len()))
    }

    pub(crate) fn find_nonterminal(&self, name: &str) -> Option<Nonterminal> {
        self.nonterminals.find(name).map(Nonterminal::at)
    }

    pub(crate) fn find_terminal(&self, name: &str) -> Option<Terminal> {
        self.terminals.find(name).map(Terminal::at)
    }
}
