//! The grammar itself: symbols and productions, with no trace of the text they came from.

use std::sync::{Arc, OnceLock};

use super::GrammarBuilder;
use super::lookahead::Lookaheads;
use super::lr::LrAnalysis;
use super::precedence::Declarations;
use super::recursion::CornerGraph;
use super::shortest::{Contexts, NonEmptyStep, Shortest};
use crate::Exhausted;
use crate::graph::Lists;
use crate::ids::dense_id;
use crate::interning::{Names, Strings};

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
/// | to | use |
/// |---|---|
/// | make one | `text.parse()`, [`Grammar::builder`], or another model's `to_grammar` |
/// | print it | `to_string()` |
/// | try words | [`accepts`](Self::accepts), [`spelled_words`](Self::spelled_words); [`parse`](Self::parse) for trees |
/// | classify it | [`ambiguity`](Self::ambiguity), [`ll1_conflicts`](Self::ll1_conflicts), [`lr`](Self::lr), [`regularity`](Self::regularity), [`first_breaking`](Self::first_breaking) |
/// | rewrite it | [`to_cnf`](Self::to_cnf), [`without_epsilon`](Self::without_epsilon) and the other [constructions](#constructions) |
/// | convert, combine or compare it | [`to_pda`](Self::to_pda), [`to_automaton`](Self::to_automaton), [`union`](Self::union), [`compare`](Self::compare) |
/// | walk its rules | [`productions`](Self::productions), [`head`](Self::head), [`body`](Self::body), [`name`](Self::name) |
///
/// Ids belong to the grammar that gave them out: a method may panic on an id of another.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub(super) terminals: Arc<Names>,
    pub(super) nonterminals: Arc<Names>,
    pub(super) start: Nonterminal,
    pub(super) heads: Vec<Nonterminal>,
    pub(super) bodies: Lists<Symbol>,
    pub(super) by_head: Lists<Production>,
    pub(crate) declarations: Declarations,
    /// Whether its text split literals into characters, so that it may meet another grammar's literals as those.
    pub(crate) is_over_characters: bool,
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
    pub split_lr: OnceLock<Box<LrAnalysis>>,
    pub served: OnceLock<Vec<bool>>,
}

/// A copy starts afresh, since the analyses can be far larger than the grammar.
impl Clone for Memo {
    fn clone(&self) -> Self {
        Self::default()
    }
}

/// # Symbols and productions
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

    /// Every production. No two are equal, unless a yacc file repeats an alternative.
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
        GrammarBuilder::with_names(self.terminals.clone(), self.nonterminals.clone())
    }

    /// The same grammar, under the same ids, with other names. Those that would clash are numbered.
    pub(crate) fn renamed(self, rename: impl Fn(Symbol, &str) -> String) -> Grammar {
        let named = |symbol: Symbol| rename(symbol, self.name(symbol));
        let terminals: Strings = self.terminals().map(Symbol::from).map(named).collect();
        let nonterminals: Strings = self.nonterminals().map(Symbol::from).map(named).collect();
        Grammar {
            terminals: terminals.made_distinct().into(),
            nonterminals: nonterminals.made_distinct().into(),
            ..self
        }
    }

    /// Makes it the only start, and forgets the analyses, most of which depend on that.
    pub(crate) fn set_start(&mut self, start: Nonterminal) {
        self.declarations.parser.other_starts.clear();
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
