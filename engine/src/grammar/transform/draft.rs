//! A grammar being edited. It keeps the ids of its source, and numbers fresh nonterminals after them.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::{Grammar, GrammarBuilder, Nonterminal, Production, Symbol, Terminal};
use crate::interning::Names;
use crate::{Error, Refusal};

/// No transformation writes more symbols than this.
const MAX_SYMBOLS: usize = 4_000_000;

#[derive(Clone, Debug)]
pub(crate) struct Alternative {
    pub body: Vec<Symbol>,
    /// The production in whose place it is to be written.
    pub origin: Option<Production>,
}

impl Alternative {
    pub fn new(body: impl Into<Vec<Symbol>>) -> Self {
        Self { body: body.into(), origin: None }
    }

    pub fn with_body(&self, body: impl Into<Vec<Symbol>>) -> Self {
        Self { body: body.into(), origin: self.origin }
    }

    pub fn unit(&self) -> Option<Nonterminal> {
        if let [Symbol::Nonterminal(only)] = self.body[..] { Some(only) } else { None }
    }
}

/// What a fresh nonterminal is for, which decides its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Start,
    /// It derives just this terminal.
    Wrapper(Terminal),
    /// A piece of its owner's rule.
    Part,
    /// What comes after its owner's common prefix or first operand: the textbook's A'.
    Tail,
    Matched,
    Unmatched,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Fresh {
    pub role: Role,
    /// The nonterminal of the source after which it is named and written.
    pub owner: Nonterminal,
}

#[derive(Clone, Debug)]
pub(crate) struct Draft<'g> {
    pub source: &'g Grammar,
    pub start: Nonterminal,
    pub rules: Vec<Vec<Alternative>>,
    pub fresh: Vec<Fresh>,
    /// Whether every EBNF expression is to become a rule.
    pub expands_ebnf: bool,
    /// Whether each alternative that has an origin matches it symbol for symbol, and so can take over its actions.
    /// One that is just a fresh nonterminal takes only its origin's place.
    pub keeps_actions: bool,
    /// The token that `%prec` is to name, for the alternatives of this origin and body.
    pub precs: FxHashMap<(Production, Vec<Symbol>), Terminal>,
    new_terminals: Names,
    written: usize,
}

impl<'g> Draft<'g> {
    pub fn new(source: &'g Grammar) -> Self {
        let copy =
            |&production: &Production| Alternative { body: source.body(production).to_vec(), origin: Some(production) };
        let rules = source.nonterminals().map(|head| source.rule(head).iter().map(copy).collect()).collect();
        Self {
            source,
            start: source.start(),
            rules,
            fresh: Vec::new(),
            expands_ebnf: false,
            keeps_actions: false,
            precs: FxHashMap::default(),
            new_terminals: Names::default(),
            written: 0,
        }
    }

    pub fn heads(&self) -> impl Iterator<Item = Nonterminal> + use<> {
        (0..self.rules.len()).map(Nonterminal::at)
    }

    pub fn rule(&self, head: Nonterminal) -> &[Alternative] {
        &self.rules[head.index()]
    }

    pub fn prec_of(&self, alternative: &Alternative) -> Option<Terminal> {
        if self.precs.is_empty() {
            return None;
        }
        self.precs.get(&(alternative.origin?, alternative.body.clone())).copied()
    }

    pub fn take_rule(&mut self, head: Nonterminal) -> Vec<Alternative> {
        std::mem::take(&mut self.rules[head.index()])
    }

    /// Sets a rule, less its repeated alternatives. Of two equal ones, that which the user wrote keeps its place.
    pub fn set_rule(&mut self, head: Nonterminal, mut alternatives: Vec<Alternative>) {
        if alternatives.len() > 1 {
            let as_written = |new: &Alternative| new.origin.is_some_and(|origin| self.source.body(origin) == new.body);
            let mut seen = FxHashSet::with_capacity_and_hasher(alternatives.len(), Default::default());
            let mut keep = vec![false; alternatives.len()];
            for wanted in [true, false] {
                for (at, new) in alternatives.iter().enumerate().filter(|(_, new)| as_written(new) == wanted) {
                    keep[at] = seen.insert(&new.body[..]);
                }
            }
            let mut keep = keep.into_iter();
            alternatives.retain(|_| keep.next() == Some(true));
        }
        self.rules[head.index()] = alternatives;
    }

    pub fn fresh_info(&self, nonterminal: Nonterminal) -> Option<Fresh> {
        nonterminal.index().checked_sub(self.source.nonterminals().len()).map(|at| self.fresh[at])
    }

    pub fn add(&mut self, role: Role, near: Nonterminal, rule: Vec<Alternative>) -> Nonterminal {
        self.fresh.push(Fresh { role, owner: self.fresh_info(near).map_or(near, |fresh| fresh.owner) });
        self.rules.push(rule);
        Nonterminal::at(self.rules.len() - 1)
    }

    /// Counts an alternative of so many symbols against the limit on the result's size.
    pub fn charge(&mut self, symbols: usize) -> Result<(), Error> {
        self.written += symbols + 1;
        if self.written > MAX_SYMBOLS { Err(Error::TooLarge { limit: MAX_SYMBOLS, unit: "symbols" }) } else { Ok(()) }
    }

    pub fn is_used(&self, nonterminal: Nonterminal) -> bool {
        self.rules.iter().flatten().any(|alternative| alternative.body.contains(&nonterminal.into()))
    }

    /// The grammar as it now stands, for analysis. Nonterminals keep their ids; productions do not.
    pub fn snapshot(&self) -> Grammar {
        let mut builder = self.source.with_same_symbols();
        for terminal in self.terminals().skip(self.source.terminals().len()) {
            builder.terminal(self.terminal_name(terminal));
        }
        for _ in &self.fresh {
            builder.anonymous();
        }
        self.build(builder)
    }

    /// The grammar, from a builder that has all the symbols.
    pub fn build(&self, mut builder: GrammarBuilder) -> Grammar {
        builder.reserve(self.rules.iter().map(Vec::len).sum());
        for head in self.heads() {
            for alternative in self.rule(head) {
                builder.production(head, &alternative.body);
            }
        }
        builder.finish(self.start)
    }

    pub fn reverse(&mut self) {
        self.rules.iter_mut().flatten().for_each(|alternative| alternative.body.reverse());
    }

    /// Adds the start symbol `S₀ → S S₀ | ε`.
    pub fn star(&mut self) {
        let list = self.add(Role::Start, self.start, Vec::new());
        self.set_rule(list, vec![Alternative::new([self.start.into(), list.into()]), Alternative::new([])]);
        self.start = list;
    }

    pub fn remove_useless(&mut self) {
        let source = self.source;
        for rule in &mut self.rules {
            rule.retain(|alternative| alternative.origin.is_some_and(|origin| source.is_in_parser(origin)));
        }
    }

    /// Removes the nonterminals that a step has left without a word or a rule, and every alternative that uses one.
    ///
    /// What was dead before the step is the user's unfinished work: it stays, and so does what is built on it.
    pub fn remove_newly_dead(&mut self, before: &Grammar) {
        let now = self.snapshot();
        let mut unfinished = before.nonterminals().filter(|&head| !before.is_productive(head)).peekable();
        // Judge the words as if that work were finished, by giving each unfinished nonterminal an ε-production.
        let mended = unfinished.peek().is_some().then(|| {
            let mut builder = now.with_same_symbols();
            for head in unfinished {
                builder.production(head, &[]);
            }
            self.build(builder)
        });
        let if_finished = mended.as_ref().unwrap_or(&now);
        let died = |&head: &Nonterminal| {
            !if_finished.is_productive(head) || !before.rule(head).is_empty() && now.rule(head).is_empty()
        };
        let mut pending: Vec<Nonterminal> = before.nonterminals().filter(died).collect();
        let mut dead = vec![false; self.rules.len()];
        let mut lost = vec![false; now.productions().len()];
        let mut left: Vec<usize> = self.heads().map(|head| now.rule(head).len()).collect();
        while let Some(gone) = pending.pop() {
            if std::mem::replace(&mut dead[gone.index()], true) {
                continue;
            }
            for user in now.productions_using(gone).filter(|user| !std::mem::replace(&mut lost[user.index()], true)) {
                left[now.head(user).index()] -= 1;
                pending.extend((left[now.head(user).index()] == 0).then_some(now.head(user)));
            }
        }
        let is_dead = |symbol: &Symbol| symbol.nonterminal().is_some_and(|nonterminal| dead[nonterminal.index()]);
        for (rule, &gone) in self.rules.iter_mut().zip(&dead) {
            rule.retain(|alternative| !gone && !alternative.body.iter().any(is_dead));
        }
    }

    pub fn remove_unproductive(&mut self) {
        let now = self.snapshot();
        for rule in &mut self.rules {
            rule.retain(|alternative| alternative.body.iter().all(|&symbol| now.is_productive(symbol)));
        }
    }

    /// The terminal of this name, added if the source has none.
    pub fn terminal(&mut self, name: &str) -> Terminal {
        let new = || Terminal::at(self.source.terminals().len() + self.new_terminals.intern(name));
        self.source.terminal(name).unwrap_or_else(new)
    }

    pub fn terminal_name(&self, terminal: Terminal) -> &str {
        match terminal.index().checked_sub(self.source.terminals().len()) {
            Some(at) => self.new_terminals.name(at),
            None => self.source.name(terminal),
        }
    }

    pub fn terminals(&self) -> impl Iterator<Item = Terminal> + use<> {
        (0..self.source.terminals().len() + self.new_terminals.len()).map(Terminal::at)
    }

    /// The start symbols, and those nonterminals that the source's start symbol never mentioned.
    pub fn roots(&self) -> Vec<Nonterminal> {
        let source = self.source;
        let mentioned = source.graph_of(source.productions()).reachable([source.start().index()]);
        let unmentioned = source.nonterminals().filter(|head| !mentioned[head.index()]);
        unmentioned.chain([self.start]).chain(source.starts().skip(1)).collect()
    }

    /// The draft that is to be written into a file, which cannot do without a rule for its start symbol.
    pub fn finish(mut self) -> Result<Self, Refusal> {
        self.remove_cut_off();
        if self.rule(self.start).is_empty() { Err(Refusal::EmptyLanguage) } else { Ok(self) }
    }

    /// Drops the rules that the edits have cut off.
    pub fn remove_cut_off(&mut self) {
        let mut reached = vec![false; self.rules.len()];
        let mut pending = self.roots();
        while let Some(head) = pending.pop() {
            if !std::mem::replace(&mut reached[head.index()], true) {
                pending
                    .extend(self.rule(head).iter().flat_map(|new| &new.body).filter_map(|symbol| symbol.nonterminal()));
            }
        }
        for (rule, _) in self.rules.iter_mut().zip(reached).filter(|(_, reached)| !reached) {
            rule.clear();
        }
    }
}
