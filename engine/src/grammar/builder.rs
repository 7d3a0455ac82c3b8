//! Makes a grammar from its parts: by names, which is checked, or by ids, which is what the readers do.

use std::hash::Hasher;
use std::sync::Arc;

use rustc_hash::FxHasher;

use super::model::Memo;
use super::precedence::Declarations;
use super::{Grammar, Nonterminal, Production, Symbol, Terminal};
use crate::BuildError;
use crate::graph::Lists;
use crate::interning::{Names, Slots};

/// Makes a [`Grammar`] from names. A name is a nonterminal if it is the head of some rule, and otherwise a terminal.
///
/// ```
/// use sentential_engine::Grammar;
///
/// let grammar = Grammar::builder().rule("S", &["a", "S", "b"]).rule("S", &[]).build()?;
/// assert_eq!(grammar.to_string(), "S -> a S b | ε");
/// # Ok::<(), sentential_engine::BuildError>(())
/// ```
///
/// With ids, a terminal and a nonterminal may share a name, and a nonterminal needs no rule.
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
#[derive(Clone, Debug, Default)]
pub struct GrammarBuilder {
    terminals: Arc<Names>,
    nonterminals: Arc<Names>,
    heads: Vec<Nonterminal>,
    bodies: Lists<Symbol>,
    slots: Slots,
    /// Bodies of names, which wait until every head is known.
    by_name: Vec<(Nonterminal, Vec<String>)>,
    start: Option<Nonterminal>,
}

impl Grammar {
    /// A builder with no rule yet.
    pub fn builder() -> GrammarBuilder {
        GrammarBuilder::default()
    }
}

/// # By name
impl GrammarBuilder {
    /// Adds the production `head → body`. An empty body is ε.
    #[must_use]
    pub fn rule(mut self, head: &str, body: &[&str]) -> Self {
        let head = self.nonterminal(head);
        self.by_name.push((head, body.iter().map(|&name| name.into()).collect()));
        self
    }

    /// Sets the start symbol, which is otherwise the first head.
    #[must_use]
    pub fn start(mut self, name: &str) -> Self {
        self.start = Some(self.nonterminal(name));
        self
    }

    /// The grammar, if no name is empty and the start symbol has a rule.
    pub fn build(mut self) -> Result<Grammar, BuildError> {
        self.resolve_names();
        BuildError::check_names(self.terminals.iter().chain(self.nonterminals.iter()))?;
        let start = self.start.or(self.heads.first().copied()).ok_or(BuildError::NoRules)?;
        if !self.heads.contains(&start) {
            return Err(BuildError::UndefinedStart(self.nonterminals.name(start.index()).into()));
        }
        Ok(self.finish(start))
    }

    fn resolve_names(&mut self) {
        for (head, names) in std::mem::take(&mut self.by_name) {
            let mut symbol = |name: &String| match self.find_nonterminal(name) {
                Some(nonterminal) => Symbol::from(nonterminal),
                None => self.terminal(name).into(),
            };
            let body: Vec<Symbol> = names.iter().map(&mut symbol).collect();
            self.production(head, &body);
        }
    }
}

/// # By id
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

    /// The grammar with this start symbol, whatever its names and rules.
    pub fn finish(mut self, start: Nonterminal) -> Grammar {
        self.resolve_names();
        let heads = self.heads.iter().enumerate().map(|(at, head)| (head.index(), Production::at(at)));
        Grammar {
            by_head: Lists::group(self.nonterminals.len(), heads),
            terminals: self.terminals,
            nonterminals: self.nonterminals,
            start,
            heads: self.heads,
            bodies: self.bodies,
            declarations: Declarations::default(),
            is_over_characters: false,
            memo: Memo::default(),
        }
    }

    pub(crate) fn with_names(terminals: Arc<Names>, nonterminals: impl Into<Arc<Names>>) -> Self {
        Self { terminals, nonterminals: nonterminals.into(), ..Self::default() }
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
