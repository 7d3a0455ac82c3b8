//! The two views of a file's terminals: as they are written, and as the atoms that the analyses see.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::GrammarFile;
use super::characters::{self, Characters, Expansion, Written};
use crate::charset::{self, CharSet};
use crate::grammar::{Grammar, Symbol, Terminal};
use crate::syntax::real_text::{self, RealText};
use crate::syntax::{Reading, Span, UnknownTerminal, chars};

/// What a file has whose grammar is finer than the written one.
#[derive(Debug)]
pub(super) struct Finer {
    pub written: Grammar,
    pub characters: Characters,
    pub expansion: Expansion,
    /// The inverse of [`Expansion::symbols`].
    as_written: FxHashMap<Symbol, Terminal>,
}

/// Classes and characters.
impl GrammarFile {
    /// Whether its words are texts, so that the literal `"if"` is `i` and then `f`. A class such as `[a-z]` makes it so.
    ///
    /// Its terminals are then disjoint sets of characters. One of several has a class for its name.
    pub fn is_over_characters(&self) -> bool {
        self.grammar.is_over_characters
    }

    /// One text that the word stands for, if the grammar is over characters. A token stands apart, by its name.
    pub fn text_of(&self, word: &[Terminal]) -> Option<String> {
        let example = |&terminal: &Terminal| charset::example_of(self.grammar.name(terminal));
        let spaced = |part: String| if part.chars().nth(1).is_some() { format!(" {part} ") } else { part };
        let has_space = || RealText::over(self.grammar.terminal_names()).exact(" ", Terminal::at).is_ok();
        match self.is_over_characters() {
            true if has_space() => Some(word.iter().map(example).collect()),
            true => Some(word.iter().map(example).map(spaced).collect::<String>().trim_matches(' ').replace("  ", " ")),
            false => None,
        }
    }

    /// The set as the file's author would list it: each written class that it covers, and then the other terminals.
    pub fn in_own_classes(&self, set: &[Terminal]) -> Vec<Symbol> {
        let mut listed = Vec::new();
        let mut rest: FxHashSet<Terminal> = set.iter().copied().collect();
        if let Some(finer) = &self.finer {
            let covered =
                finer.expansion.classes.iter().filter(|(_, atoms)| atoms.iter().all(|atom| rest.contains(atom)));
            let mut covered: Vec<_> = covered.collect();
            covered.sort_by_key(|(_, atoms)| std::cmp::Reverse(atoms.len()));
            for (class, atoms) in covered {
                if atoms.iter().any(|atom| rest.contains(atom)) {
                    listed.push(finer.expansion.symbols[class.index()]);
                }
                for atom in atoms {
                    rest.remove(atom);
                }
            }
        }
        listed.extend(set.iter().filter(|terminal| rest.contains(terminal)).copied().map(Symbol::from));
        listed
    }

    /// The same file with each character of this text a terminal of its own, so that the text's trees show them.
    /// Nothing, if they all are already.
    pub fn for_text(&self, text: &str) -> Option<GrammarFile> {
        if !charset::alphabets::has_sets(self.grammar.terminal_names()) {
            return None;
        }
        let mut apart: Vec<char> = text.chars().collect::<FxHashSet<_>>().into_iter().collect();
        apart.sort_unstable();
        let Reading::Grammar(mut file) = self.origin.read_back(&self.text) else { return None };
        let finer = *file.finer.take()?;
        file.grammar = finer.written;
        file.expand(finer.characters, &apart);
        file.set_start(self.grammar.start());
        (!file.has_errors()).then_some(*file)
    }

    /// Splits a whole text into terminals. In a grammar that has characters or white space for terminals, each character
    /// counts; in any other, space separates the terminals as in [`Self::split_word`].
    pub fn split_text(&self, text: &str) -> Result<Vec<(Terminal, Span)>, UnknownTerminal> {
        let names = self.grammar.terminal_names();
        if self.is_over_characters() || real_text::has_space(names) {
            return RealText::over(names).exact(text, Terminal::at);
        }
        self.split_word(text)
    }

    /// `self.grammar` is the written grammar before, and the finer one after.
    pub(super) fn expand(&mut self, characters: Characters, apart: &[char]) {
        let definition = |symbol: Symbol| match symbol {
            Symbol::Terminal(terminal) => self.terminal_spellings[terminal.index()],
            Symbol::Nonterminal(head) => self.definition(head),
        };
        let written = Written {
            grammar: &self.grammar,
            characters: &characters,
            exceptions: &self.exceptions,
            definition: &definition,
            place: &|production| self.place(production),
            owner_of: &|head| self.owner_of(head),
        };
        let mut problems = Vec::new();
        let (grammar, expansion) = characters::expand(&written, apart, &mut problems);
        self.problems.extend(problems);
        let written = std::mem::replace(&mut self.grammar, grammar);
        let as_written = expansion.symbols.iter().copied().zip(written.terminals()).collect();
        self.finer = Some(Box::new(Finer { written, characters, expansion, as_written }));
    }

    /// The grammar with each terminal as it is written, which is what edits work on.
    pub(super) fn written(&self) -> &Grammar {
        self.finer.as_ref().map_or(&self.grammar, |finer| &finer.written)
    }

    /// What the analyses see for a written symbol.
    pub(super) fn analysed(&self, symbol: Symbol) -> Symbol {
        match (symbol, &self.finer) {
            (Symbol::Terminal(terminal), Some(finer)) => finer.expansion.symbols[terminal.index()],
            _ => symbol,
        }
    }

    /// The inverse of [`Self::analysed`], for a symbol that is written somewhere.
    pub(super) fn as_written(&self, symbol: Symbol) -> Option<Symbol> {
        let Some(finer) = &self.finer else { return Some(symbol) };
        match symbol {
            Symbol::Nonterminal(head) if head.index() < finer.written.nonterminals().len() => Some(symbol),
            _ => finer.as_written.get(&symbol).copied().map(Symbol::from),
        }
    }

    /// As [`Self::spelling`], for a symbol of [`Self::written`].
    pub(super) fn written_spelling(&self, symbol: impl Into<Symbol>) -> Cow<'_, str> {
        match symbol.into() {
            Symbol::Terminal(terminal) => Cow::Borrowed(&self.text[self.terminal_spellings[terminal.index()]]),
            nonterminal => self.spelling(nonterminal),
        }
    }

    pub(super) fn terminal_spelling(&self, terminal: Terminal) -> Cow<'_, str> {
        let name = self.grammar.name(terminal);
        match self.as_written(terminal.into()) {
            Some(written) => self.written_spelling(written),
            None => self.as_class(name).unwrap_or_else(|| chars::quote(name)).into(),
        }
    }

    /// A terminal that the file does not write, as a class in the file's dialect, if it needs to be one.
    pub(super) fn as_class(&self, name: &str) -> Option<String> {
        let escapes = self.finer.as_ref()?.characters.escapes;
        if name == "\\" { Some(CharSet::single('\\').class(escapes)) } else { charset::class_for(name, escapes) }
    }
}
