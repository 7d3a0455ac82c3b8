//! What a yacc file declares beyond its productions, and an LR parser obeys.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::{Grammar, Lookahead, LrType, Nonterminal, Production, Terminal};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Associativity {
    Left,
    Right,
    /// `%nonassoc`: using the operator twice in a row is a syntax error.
    Forbidden,
    /// `%precedence`: a tie stays a conflict.
    Undeclared,
}

/// A higher level binds more tightly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Precedence {
    pub level: u32,
    pub associativity: Associativity,
}

/// How precedence settles a shift/reduce conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Winner {
    Shift,
    Reduce,
    /// The lookahead is a syntax error.
    Neither,
}

impl Precedence {
    /// What comes of a production of this precedence meeting a lookahead of that, unless the conflict stays.
    pub fn against(self, lookahead: Precedence) -> Option<Winner> {
        match (lookahead.level.cmp(&self.level), lookahead.associativity) {
            (Ordering::Greater, _) | (Ordering::Equal, Associativity::Right) => Some(Winner::Shift),
            (Ordering::Less, _) | (Ordering::Equal, Associativity::Left) => Some(Winner::Reduce),
            (Ordering::Equal, Associativity::Forbidden) => Some(Winner::Neither),
            (Ordering::Equal, Associativity::Undeclared) => None,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Declarations {
    pub terminals: FxHashMap<Terminal, Precedence>,
    /// `%prec`; naming a token that has no precedence takes the production's away.
    pub overrides: FxHashMap<Production, Option<Precedence>>,
    /// Where mid-rule actions stand. They derive nothing, but a parser must reduce there.
    pub markers: FxHashMap<Production, Vec<u32>>,
    pub parser: Parser,
}

/// The parser that a file asks for.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Parser {
    /// A tool builds it from the file, so an ambiguity can be left for declarations to settle.
    pub is_generated: bool,
    pub lr_type: LrType,
    /// `%no-default-prec`
    pub has_only_explicit_precedence: bool,
    /// Whether conflicts count even in the states that precedence cuts off.
    pub keeps_unreachable_states: bool,
    /// The start symbols after the first. Each is one more way into the same table.
    pub other_starts: Vec<Nonterminal>,
    /// The terminal by which rules name the end of input. Only an LR table treats it as that.
    pub end: Option<Terminal>,
}

impl Grammar {
    /// The start symbol, and then the others of a yacc file's `%start a b`.
    ///
    /// The language is that of the first. FOLLOW, the LR tables and ambiguity take in all of them.
    pub fn starts(&self) -> impl Iterator<Item = Nonterminal> {
        std::iter::once(self.start()).chain(self.declarations.parser.other_starts.iter().copied())
    }

    /// Whether it takes part in deriving some word from one of the [`Self::starts`].
    pub fn serves_a_start(&self, nonterminal: Nonterminal) -> bool {
        if self.declarations.parser.other_starts.is_empty() {
            return self.is_useful(nonterminal);
        }
        let served = self.memo.served.get_or_init(|| {
            let graph = self.graph_of(self.productions().filter(|&production| self.is_alive(production)));
            graph.reachable(self.starts().filter(|&start| self.is_productive(start)).map(Nonterminal::index))
        });
        served[nonterminal.index()]
    }

    /// Whether a parser with all the start symbols has a use for it.
    pub(crate) fn is_in_parser(&self, production: Production) -> bool {
        self.serves_a_start(self.head(production)) && self.is_alive(production)
    }

    /// Its `%prec`, or else that of its last terminal.
    pub(crate) fn precedence_of(&self, production: Production) -> Option<Precedence> {
        let declarations = &self.declarations;
        match declarations.overrides.get(&production) {
            Some(&explicit) => explicit,
            None if declarations.parser.has_only_explicit_precedence => None,
            None => {
                let last = self.body(production).iter().rev().find_map(|symbol| symbol.terminal())?;
                declarations.terminals.get(&last).copied()
            }
        }
    }

    pub(crate) fn lookahead_precedence(&self, lookahead: Lookahead) -> Option<Precedence> {
        self.declarations.terminals.get(&lookahead.or(self.declarations.parser.end)?).copied()
    }

    /// For each production, the first that has the same head, body and mid-rule actions.
    pub(crate) fn originals(&self) -> Vec<Production> {
        let mut first = FxHashMap::with_capacity_and_hasher(self.productions().len(), Default::default());
        let key =
            |production| (self.head(production), self.body(production), self.declarations.markers.get(&production));
        self.productions().map(|production| *first.entry(key(production)).or_insert(production)).collect()
    }
}
