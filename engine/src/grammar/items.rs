//! Dotted productions under dense numbers, shared by the LR and Earley algorithms.

use super::lookahead::slot;
use super::{Grammar, Nonterminal, Production, Symbol, Terminal};

/// A symbol as one number: the end of input, then the terminals, then the nonterminals.
pub(crate) type Code = u32;

/// The end of input.
pub(crate) const END: Code = 0;
/// What follows the dot of a finished item.
pub(crate) const DONE: Code = Code::MAX;

/// Advancing the dot adds one to an item's number. The last are the three of each `accept → start end`.
#[derive(Clone, Debug)]
pub(crate) struct Items {
    next: Vec<Code>,
    production: Vec<Production>,
    first: Vec<u32>,
    initial: u32,
    /// The terminal that has the code of the end of input.
    end: Option<Terminal>,
    /// The number of terminals, with the end of input.
    pub terminals: usize,
    pub symbols: usize,
}

impl Items {
    pub fn new(grammar: &Grammar) -> Self {
        Self::with(grammar, [grammar.start()], None)
    }

    /// With all the start symbols, and with the token for the end of input taken as that.
    pub fn for_lr(grammar: &Grammar) -> Self {
        Self::with(grammar, grammar.starts(), grammar.declarations.parser.end)
    }

    fn with(grammar: &Grammar, starts: impl IntoIterator<Item = Nonterminal>, end: Option<Terminal>) -> Self {
        let terminals = grammar.terminals().len() + 1;
        let symbols = terminals + grammar.nonterminals().len();
        let mut items =
            Self { next: Vec::new(), production: Vec::new(), first: Vec::new(), initial: 0, end, terminals, symbols };
        for production in grammar.productions() {
            items.first.push(items.next.len() as u32);
            for &symbol in grammar.body(production) {
                items.next.push(items.code(symbol));
            }
            items.next.push(DONE);
            items.production.resize(items.next.len(), production);
        }
        items.initial = items.next.len() as u32;
        for start in starts {
            items.first.push(items.next.len() as u32);
            items.next.extend([items.code(start.into()), END, DONE]);
            items.production.resize(items.next.len(), Production::at(items.first.len() - 1));
        }
        items
    }

    pub fn len(&self) -> usize {
        self.next.len()
    }

    #[inline]
    pub fn code(&self, symbol: Symbol) -> Code {
        match symbol {
            Symbol::Terminal(terminal) if self.end == Some(terminal) => END,
            Symbol::Terminal(terminal) => slot(Some(terminal)) as Code,
            Symbol::Nonterminal(nonterminal) => self.terminals as Code + nonterminal.0,
        }
    }

    /// The symbol with this code, unless it is the end of input or `DONE`.
    #[inline]
    pub fn symbol(&self, code: Code) -> Option<Symbol> {
        match self.nonterminal(code) {
            Some(nonterminal) => Some(nonterminal.into()),
            None if code == DONE => None,
            None => super::lookahead::from_slot(code as usize).map(Symbol::from),
        }
    }

    #[inline]
    pub fn nonterminal(&self, code: Code) -> Option<Nonterminal> {
        if code == DONE { None } else { code.checked_sub(self.terminals as Code).map(Nonterminal) }
    }

    #[inline]
    pub fn first(&self, production: Production) -> u32 {
        self.first[production.index()]
    }

    /// The item `accept → · start end` of each start symbol.
    pub fn initials(&self) -> impl ExactSizeIterator<Item = u32> + use<> {
        (self.initial..self.next.len() as u32).step_by(3)
    }

    #[inline]
    pub fn next(&self, item: u32) -> Code {
        self.next[item as usize]
    }

    /// Its production, unless it is an item of `accept`.
    #[inline]
    pub fn production(&self, item: u32) -> Option<Production> {
        (item < self.initial).then(|| self.production[item as usize])
    }

    #[inline]
    pub fn dot(&self, item: u32) -> usize {
        (item - self.first(self.production[item as usize])) as usize
    }

    /// The number of symbols after the dot.
    pub fn remaining(&self, item: u32) -> usize {
        let following = self.first.get(self.production[item as usize].index() + 1);
        following.map_or(self.next.len(), |&first| first as usize) - item as usize - 1
    }
}
