//! Names for new nonterminals: readable, in the file's own style, and taken by nothing else.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::transform::{Draft, Role};
use crate::grammar::{Nonterminal, Symbol};
use crate::syntax::chars;
use crate::syntax::grammar::GrammarFile;
use crate::syntax::grammar::names::{self, stem};

/// Letters for compact files, less those that read as digits. The end of the alphabet suits helpers.
const SPARE_LETTERS: &str = "XYZUVWTRQPNMLKJHGFEDCBA";
const MAX_STEM_LENGTH: usize = 20;
/// Each mark, and then its name.
const PUNCTUATION_NAMES: &str = "!bang \"quote #hash $dollar %percent &amp 'apostrophe (lparen )rparen *star +plus \
    ,comma -minus .dot /slash :colon ;semicolon <lt =eq >gt ?question @at [lbracket \\backslash ]rbracket ^caret \
    `backquote {lbrace |bar }rbrace ~tilde ×times";

fn primed(name: &str) -> Vec<String> {
    vec![format!("{name}'"), format!("{name}''")]
}

struct Namer<'a> {
    file: &'a GrammarFile,
    draft: &'a Draft<'a>,
    taken: FxHashSet<String>,
    counters: FxHashMap<String, usize>,
    /// For a compact file: the text of its symbols, in which no new name may already occur.
    symbol_text: String,
    unicode: bool,
}

/// The name and the spelling of each nonterminal that the draft adds and keeps.
pub(super) fn name_all(file: &GrammarFile, draft: &Draft) -> FxHashMap<Nonterminal, (String, String)> {
    let written = file.tokens.iter().filter(|token| file.notation.compact && !token.kind.is_trivia());
    let symbol_text = written.map(|token| &file.text[token.span()]).collect();
    let mut namer = Namer {
        file,
        draft,
        taken: FxHashSet::default(),
        counters: FxHashMap::default(),
        symbol_text,
        unicode: file.is_unicode(),
    };
    let live = draft.heads().filter(|&head| !draft.rule(head).is_empty());
    let mut fresh: Vec<_> = live.filter_map(|head| Some((head, draft.fresh_info(head)?))).collect();
    // Those that want a particular letter choose first.
    fresh.sort_by_key(|(_, fresh)| fresh.role == Role::Part);
    let mut names = FxHashMap::default();
    for (head, fresh) in fresh {
        let owner = file.owner_of(fresh.owner);
        let name =
            if file.notation.compact { namer.compact(fresh.role, owner) } else { namer.spaced(fresh.role, owner) };
        namer.taken.insert(name.clone());
        names.insert(head, (name.clone(), spell_like(file, owner, &name)));
    }
    names
}

/// The name, in the brackets that the model has.
pub(super) fn spell_like(file: &GrammarFile, model: Nonterminal, name: &str) -> String {
    let model = file.written_spelling(model);
    match (names::bracketed(&model), model.chars().next(), model.chars().next_back()) {
        (Some(_), Some(open), Some(close)) => format!("{open}{name}{close}"),
        _ => name.into(),
    }
}

/// A terminal that the file does not have yet: bare if the file's are and it is safe so, or else quoted.
pub(super) fn spell_terminal(file: &GrammarFile, name: &str) -> String {
    if let Some(class) = file.as_class(name) {
        return class;
    }
    let is_one_symbol =
        if file.notation.compact { name.chars().count() == 1 } else { chars::word_length(name) == name.len() };
    let is_plain = is_one_symbol
        && name.starts_with(|c: char| c.is_lowercase() || c.is_numeric())
        && !chars::is_epsilon_word(name);
    if is_plain
        && !file.notation.quoted
        && file.notation.spelling.has_bare_literals
        && file.written().nonterminal(name).is_none()
    {
        return name.into();
    }
    let prefers_double = file.written().terminals().any(|terminal| file.written_spelling(terminal).starts_with('"'))
        || file.notation.spelling.has_c_literals && name.len() > 1;
    let quote = if name.contains('\'') || prefers_double && !name.contains('"') { '"' } else { '\'' };
    format!("{quote}{name}{quote}")
}

impl Namer<'_> {
    fn is_free(&self, name: &str) -> bool {
        let grammar = self.file.written();
        !self.taken.contains(name)
            && grammar.nonterminal(name).is_none()
            && grammar.terminal(name).is_none()
            && !self.file.reserved.contains(name)
            && !self.symbol_text.contains(name)
            && !self.draft.terminals().skip(grammar.terminals().len()).any(|new| self.draft.terminal_name(new) == name)
    }

    fn numbered(&mut self, base: &str, spell: impl Fn(usize) -> String) -> String {
        let from = self.counters.get(base).map_or(1, |last| last + 1);
        let number = (from..usize::MAX).find(|&number| self.is_free(&spell(number))).unwrap_or(from);
        self.counters.insert(base.into(), number);
        spell(number)
    }

    fn spaced(&mut self, role: Role, owner: Nonterminal) -> String {
        let grammar = self.file.written();
        let owner = stem(grammar.name(owner));
        let wish = match role {
            Role::Part => return self.numbered(&owner, |number| format!("{owner}_{number}")),
            Role::Tail if !self.file.notation.primes => format!("{owner}_tail"),
            Role::Tail => match primed(&owner).into_iter().find(|name| self.is_free(name)) {
                Some(name) => return name,
                None => format!("{owner}_tail"),
            },
            Role::Start => format!("{owner}0"),
            Role::Matched => format!("{owner}_matched"),
            Role::Unmatched => format!("{owner}_unmatched"),
            Role::Wrapper(terminal) => {
                let word = self.terminal_word(grammar.name(terminal));
                let heads_are_lower = !grammar.name(grammar.start()).starts_with(char::is_uppercase);
                // A head in capitals among others would make tokens such as `ID` look undefined.
                let is_token = self.file.written_spelling(terminal).starts_with(char::is_uppercase);
                let prefix = if heads_are_lower {
                    "t"
                } else if is_token {
                    "Term"
                } else {
                    "T"
                };
                if word.is_empty() {
                    return self.numbered(prefix, |number| format!("{prefix}_{number}"));
                }
                format!("{prefix}_{word}")
            }
        };
        if self.is_free(&wish) { wish } else { self.numbered(&wish, |number| format!("{wish}_{}", number + 1)) }
    }

    /// The terminal in letters that NLTK and yacc accept in a name, or nothing if it has others.
    fn terminal_word(&self, terminal: &str) -> String {
        let plain = |c: char| {
            c == '_'
                || c.is_alphanumeric()
                    && !chars::is_attached(c)
                    && (c.is_ascii() || self.file.notation.spelling.has_unicode_names)
        };
        if terminal.contains(chars::is_word) {
            let word = stem(terminal.trim_start_matches(|c| !chars::is_word(c)));
            return if word.chars().all(plain) { word.chars().take(MAX_STEM_LENGTH).collect() } else { String::new() };
        }
        let named = |c: char| PUNCTUATION_NAMES.split(' ').find_map(|entry| entry.strip_prefix(c));
        terminal.chars().take(3).map(named).collect::<Option<Vec<_>>>().unwrap_or_default().join("_")
    }

    fn compact(&mut self, role: Role, owner: Nonterminal) -> String {
        let grammar = self.file.written();
        let owner = grammar.name(owner);
        let wishes = match role {
            Role::Start if self.unicode => vec![format!("{owner}₀"), format!("{owner}'")],
            Role::Start => vec![format!("{owner}'")],
            Role::Wrapper(terminal) => vec![grammar.name(Symbol::from(terminal)).to_uppercase()],
            Role::Tail => primed(owner),
            Role::Matched => vec!["M".into()],
            Role::Unmatched => vec!["U".into()],
            Role::Part => Vec::new(),
        };
        let usable = |name: &String| {
            name.starts_with(char::is_uppercase)
                && names::is_letter_name(name)
                && (self.unicode || name.is_ascii())
                && self.is_free(name)
        };
        if let Some(name) = wishes.into_iter().chain(SPARE_LETTERS.chars().map(String::from)).find(usable) {
            return name;
        }
        let subscript = |digit: u8| char::from_u32(0x2080 + u32::from(digit - b'0')).unwrap_or('₀');
        match self.unicode {
            true => self.numbered("X", |number| {
                std::iter::once('X').chain(number.to_string().bytes().map(subscript)).collect()
            }),
            false => self.numbered("X", |number| format!("X_{number}")),
        }
    }
}
