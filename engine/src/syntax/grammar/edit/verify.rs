//! No edit is offered until its result has been read back and found to be what was meant.

use super::rewrite::Writer;
use crate::Refusal;
use crate::grammar::transform::Draft;
use crate::grammar::{Nonterminal, Symbol};
use crate::syntax::grammar::{GrammarFile, freeform};
use crate::syntax::{Edit, Reading, chars, check_length, text};

/// A symbol by what stays the same across an edit. A helper is its owner and its place among the owner's helpers.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Key<'a> {
    Terminal(&'a str),
    Nonterminal(&'a str, usize),
}

impl GrammarFile {
    pub(super) fn read_back(&self, text: &str) -> Option<GrammarFile> {
        if let Reading::Grammar(file) = self.origin.read_back(text) { Some(*file) } else { None }
    }

    /// Whether the edited text reads as this same grammar, but for one new name.
    pub(super) fn keeps_grammar(&self, edits: &[Edit], renamed: Option<(Symbol, &str)>) -> bool {
        let reread = self.read_back(&text::apply(&self.text, edits));
        reread.is_some_and(|new| !new.has_errors() && new.keys(None) == self.keys(renamed))
    }

    /// The start symbol, and then each production's head and body, in a fixed order.
    fn keys<'a>(&'a self, renamed: Option<(Symbol, &'a str)>) -> Vec<Vec<Key<'a>>> {
        let grammar = self.written();
        let name =
            |symbol: Symbol| renamed.filter(|(old, _)| *old == symbol).map_or(grammar.name(symbol), |(_, new)| new);
        let mut helpers = vec![0; grammar.nonterminals().len()];
        let mut key_of = |head: Nonterminal| match self.expression(head) {
            None => Key::Nonterminal(name(head.into()), 0),
            Some(expression) => {
                helpers[expression.owner.index()] += 1;
                Key::Nonterminal(name(expression.owner.into()), helpers[expression.owner.index()])
            }
        };
        let nonterminals: Vec<Key> = grammar.nonterminals().map(&mut key_of).collect();
        let key = |symbol: Symbol| {
            symbol.nonterminal().map_or_else(|| Key::Terminal(name(symbol)), |head| nonterminals[head.index()].clone())
        };
        let symbols = |production| {
            std::iter::once(grammar.head(production).into()).chain(grammar.body(production).iter().copied())
        };
        let mut productions: Vec<Vec<Key>> =
            grammar.productions().map(|production| symbols(production).map(key).collect()).collect();
        productions.sort_unstable();
        productions.insert(0, vec![key(self.own_start.into())]);
        productions
    }

    /// A rewrite changes the evidence from which the notation is detected. Where that would change the reading, a
    /// directive pins it; and as a last resort a compact file gets spaces between its new symbols.
    pub(in crate::syntax::grammar) fn write(&self, draft: &Draft) -> Result<Vec<Edit>, Refusal> {
        let mut writer = Writer::new(self, draft);
        let mut pins: Vec<String> = Vec::new();
        loop {
            let pinned = pins.iter().map(|directive| self.pin(directive));
            let edits = text::normalise(pinned.chain(writer.edits()).collect());
            let result = text::apply(&self.text, &edits);
            check_length(&result)?;
            let reread = self.read_back(&result);
            if reread.as_ref().is_some_and(|reread| writer.is_realised_by(reread)) {
                return Ok(edits);
            }
            match writer.pins_for(reread.as_ref()).into_iter().find(|pin| !pins.contains(pin)) {
                Some(pin) if pins.len() < 6 => pins.push(pin),
                _ if writer.joiner.is_empty() => (writer.joiner, pins) = (" ", Vec::new()),
                _ => return Err(Refusal::Unwritable),
            }
        }
    }
}

impl Writer<'_> {
    fn name(&self, nonterminal: Nonterminal) -> &str {
        self.names.get(&nonterminal).map_or_else(|| self.file.written().name(nonterminal), |(name, _)| name)
    }

    fn is_realised_by(&self, reread: &GrammarFile) -> bool {
        let (new, draft) = (reread.written(), self.draft);
        // Expressions that stay as they are written get new helpers, in the same order.
        let mut new_helpers = new.nonterminals().filter(|&helper| reread.expression(helper).is_some());
        let mut counterpart = |head: Nonterminal| match self.names.contains_key(&head) {
            false if draft.fresh_info(head).is_some() => None,
            false if self.file.expression(head).is_some() => {
                (!draft.rule(head).is_empty()).then(|| new_helpers.next())?
            }
            _ => new.nonterminal(self.name(head)).filter(|&found| reread.expression(found).is_none()),
        };
        let nonterminals: Vec<Option<Nonterminal>> = draft.heads().map(&mut counterpart).collect();
        let terminals: Vec<_> = draft.terminals().map(|terminal| new.terminal(draft.terminal_name(terminal))).collect();
        let translate = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) => terminals[terminal.index()].map(Symbol::from),
            Symbol::Nonterminal(nonterminal) => nonterminals[nonterminal.index()].map(Symbol::from),
        };
        let same_rule = |head: Nonterminal| {
            let translated =
                draft.rule(head).iter().map(|alternative| alternative.body.iter().map(translate).collect());
            let mut meant: Vec<Vec<Symbol>> = translated.collect::<Option<_>>()?;
            let mut found: Vec<&[Symbol]> =
                new.rule(nonterminals[head.index()]?).iter().map(|&production| new.body(production)).collect();
            meant.sort_unstable();
            found.sort_unstable();
            Some(meant == found)
        };
        // With the last class gone, a literal that was several characters would be one token.
        let was_split = |symbol: &Symbol| {
            let characters = self.file.finer.as_ref().map(|finer| &finer.characters);
            symbol.terminal().zip(characters).is_some_and(|(one, all)| all.is_split(draft.terminal_name(one)))
        };
        let mut symbols = draft.rules.iter().flatten().flat_map(|alternative| &alternative.body);
        !reread.has_errors()
            && (self.file.finer.is_none() || reread.is_over_characters() || !symbols.any(was_split))
            && nonterminals[draft.start.index()] == Some(new.start())
            && new.productions().len() == draft.rules.iter().map(Vec::len).sum::<usize>()
            && draft.heads().filter(|&head| !draft.rule(head).is_empty()).all(|head| same_rule(head) == Some(true))
    }

    /// The directives that would undo the ways in which the result was read differently, likeliest first.
    fn pins_for(&self, reread: Option<&GrammarFile>) -> Vec<String> {
        let (file, old) = (self.file, &self.file.notation);
        let keeps_ebnf = file.written().nonterminals().any(|helper| {
            file.expression(helper).is_some()
                && !self.names.contains_key(&helper)
                && !self.draft.rule(helper).is_empty()
        });
        let spacing = if old.compact {
            "compact"
        } else if keeps_ebnf || old.commas {
            "ebnf"
        } else {
            "spaced"
        };
        let spacing = format!("@notation {spacing}");
        let Some(reread) = reread else { return vec![spacing] };
        let (new, grammar) = (&reread.notation, reread.written());
        let mut pins = Vec::new();
        if file.is_over_characters() && (!reread.is_over_characters() || reread.has_errors()) {
            pins.push("@terminals characters".into());
        }
        if old.terminator != new.terminator {
            pins.push(format!("@terminator {}", old.terminator.unwrap_or("none")));
        }
        if old.compact != new.compact || old.commas != new.commas || keeps_ebnf == reread.expressions.is_empty() {
            pins.push(spacing.clone());
        }
        let mark =
            |spelling: &Option<String>| spelling.clone().filter(|spelling| freeform::is_doubtful_epsilon(spelling));
        if mark(&old.epsilon) != mark(&new.epsilon) {
            pins.push(format!("@epsilon {}", mark(&old.epsilon).unwrap_or("none".into())));
        }
        let mut used: Vec<Symbol> =
            self.draft.rules.iter().flatten().flat_map(|alternative| alternative.body.iter().copied()).collect();
        used.sort_unstable();
        used.dedup();
        let (mut tokens, mut nonterminals) = (String::new(), String::new());
        for symbol in used {
            match symbol {
                Symbol::Terminal(terminal) => {
                    let (name, spelling) = (self.draft.terminal_name(terminal), self.spell(symbol));
                    let is_misread =
                        grammar.terminal(name).is_none() || matches!(name, "#" | "//") || chars::is_epsilon_word(name);
                    if is_misread && !spelling.starts_with(chars::is_quote) {
                        tokens += &format!(" {spelling}");
                    }
                }
                Symbol::Nonterminal(head)
                    if self.draft.rule(head).is_empty() && grammar.nonterminal(self.name(head)).is_none() =>
                {
                    nonterminals += &format!(" {}", self.name(head));
                }
                Symbol::Nonterminal(_) => {}
            }
        }
        pins.extend((!tokens.is_empty()).then(|| format!("@token{tokens}")));
        pins.extend((!nonterminals.is_empty()).then(|| format!("@nonterminal{nonterminals}")));
        pins.push(spacing);
        pins
    }
}
