//! Brings two languages to one alphabet, so that terminals of different names are disjoint.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Description, Language};
use crate::charset::{CharSet, alphabets};
use crate::grammar::{Grammar, GrammarBuilder, Nonterminal, Symbol, Terminal};
use crate::interning::{Names, Strings};
use crate::{Budget, Error};

impl Grammar {
    /// The same language over terminals of which none overlaps one of these, unless it is that one.
    pub(crate) fn beside(&self, others: &Names) -> Cow<'_, Grammar> {
        let own = self.terminal_names();
        if !alphabets::has_sets(own) {
            return Cow::Borrowed(self);
        }
        let joint = alphabets::joint(own, others);
        if own.iter().all(|name| joint.find(name).is_some()) {
            return Cow::Borrowed(self);
        }
        let choices = |parts: Vec<usize>| parts.into_iter().map(|part| vec![joint.name(part).into()]).collect();
        Cow::Owned(self.substituted(alphabets::parts(own, &joint).into_iter().map(choices).collect()))
    }

    /// Each terminal becomes any one of its words. Where there are several, a new nonterminal chooses.
    pub(crate) fn substituted(&self, images: Vec<Vec<Vec<String>>>) -> Grammar {
        let choosers = images.iter().filter(|words| words.len() != 1).map(|_| "Class");
        let names: Strings = self.nonterminals().map(|head| self.name(head)).chain(choosers).collect();
        let mut builder = GrammarBuilder::with_names(Arc::default(), names.made_distinct());
        let (mut bodies, mut chosen) = (Vec::new(), Vec::new());
        for words in images {
            let mut spell = |word: &Vec<String>| word.iter().map(|name| Symbol::from(builder.terminal(name))).collect();
            let mut words: Vec<Vec<Symbol>> = words.iter().map(&mut spell).collect();
            if words.len() == 1 {
                bodies.append(&mut words);
            } else {
                let chooser = Nonterminal::at(self.nonterminals().len() + chosen.len());
                bodies.push(vec![chooser.into()]);
                chosen.push((chooser, words));
            }
        }
        for production in self.productions() {
            let replace =
                |&symbol: &Symbol| symbol.terminal().map_or(vec![symbol], |one: Terminal| bodies[one.index()].clone());
            builder
                .production(self.head(production), &self.body(production).iter().flat_map(replace).collect::<Vec<_>>());
        }
        for (chooser, words) in chosen {
            for word in words {
                builder.production(chooser, &word);
            }
        }
        let mut grammar = builder.finish(self.start());
        grammar.is_over_characters = self.is_over_characters;
        grammar
    }
}

impl<'a> Language<'a> {
    fn alphabet(self) -> &'a Arc<Names> {
        match self {
            Self::Grammar(grammar) => grammar.terminal_names(),
            Self::Automaton(automaton) => &automaton.letters,
            Self::Pushdown(pda) => &pda.control().letters,
            Self::Regex(regex) => &regex.letters,
            Self::Unrestricted(grammar) => grammar.symbols().terminal_names(),
        }
    }

    fn is_over_characters(self) -> bool {
        matches!(self, Self::Grammar(grammar) if grammar.is_over_characters) || alphabets::has_sets(self.alphabet())
    }

    /// The language over terminals that do not overlap these, unless it is so already.
    fn beside(self, others: &Names, budget: &Budget) -> Result<Option<Description>, Error> {
        if !alphabets::has_sets(self.alphabet()) {
            return Ok(None);
        }
        let joint = || Arc::new(alphabets::joint(self.alphabet(), others));
        Ok(match self {
            Self::Grammar(grammar) => Some(Description::Grammar(Box::new(grammar.beside(others).into_owned()))),
            Self::Pushdown(pda) => Some(Description::Pushdown(Box::new(pda.over(&joint())))),
            Self::Automaton(_) | Self::Regex(_) => {
                Some(Description::Automaton(Box::new(self.automaton(budget)?.over(&joint()))))
            }
            Self::Unrestricted(_) => None,
        })
    }

    /// Beside a language over characters, a grammar's literal `"if"` is `i` and then `f`; unless that has the token too.
    fn spelled_out_for(self, other: Language) -> Option<Description> {
        let Self::Grammar(grammar) = self else { return None };
        let is_text = |name: &str| CharSet::of_name(name).is_none() && other.alphabet().find(name).is_none();
        if self.is_over_characters() || !other.is_over_characters() || !self.alphabet().iter().any(is_text) {
            return None;
        }
        let image =
            |name: &str| vec![if is_text(name) { name.chars().map(String::from).collect() } else { vec![name.into()] }];
        Some(Description::Grammar(Box::new(grammar.substituted(self.alphabet().iter().map(image).collect()))))
    }

    /// Calls `work` with both languages over one alphabet.
    pub(super) fn aligned<T>(
        self,
        other: Language,
        budget: &Budget,
        work: impl for<'l> FnOnce(Language<'l>, Language<'l>) -> T,
    ) -> Result<T, Error> {
        fn or<'l>(new: &'l Option<Description>, old: Language<'l>) -> Language<'l> {
            new.as_ref().map_or(old, Description::language)
        }
        let spelled = [self.spelled_out_for(other), other.spelled_out_for(self)];
        let (left, right) = (or(&spelled[0], self), or(&spelled[1], other));
        let split = [left.beside(right.alphabet(), budget)?, right.beside(left.alphabet(), budget)?];
        Ok(work(or(&split[0], left), or(&split[1], right)))
    }

    /// The language with its small sets split into their characters, if it has sets.
    pub(super) fn for_listing(self, budget: &Budget) -> Result<Option<Description>, Error> {
        let characters = alphabets::listed(self.alphabet());
        if characters.len() == 0 { Ok(None) } else { self.beside(&characters, budget) }
    }
}
