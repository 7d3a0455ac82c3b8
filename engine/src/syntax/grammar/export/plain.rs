//! A new file for a grammar, in the plainest notation that reads back as that grammar.

use crate::Refusal;
use crate::charset::{self, CharSet, Escapes};
use crate::grammar::{Grammar, Nonterminal, Symbol};
use crate::interning::{Names, Strings};
use crate::syntax::grammar::names::stem;
use crate::syntax::{self, FileKind, Reading, chars, check_length};

/// A rule that is longer than this gets a line for each alternative.
const MAX_WIDTH: usize = 100;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Caution {
    /// `S -> a S b`
    Bare,
    /// The same, under a directive.
    Pinned,
    /// `S -> "a" S "b"`
    Quoted,
    /// `<N1> ::= "a" <N1> "b"`
    Numbered,
}

pub(crate) fn plain(grammar: &Grammar) -> Result<String, Refusal> {
    if grammar.rule(grammar.start()).is_empty() {
        return Ok("# The language is empty.\nS -> S\n".into());
    }
    for caution in [Caution::Bare, Caution::Pinned, Caution::Quoted, Caution::Numbered] {
        let name = |head: Nonterminal| match grammar.name(head) {
            _ if caution == Caution::Numbered => format!("N{}", head.index()),
            name if chars::word_length(name) == name.trim_end_matches('\'').len() => name.into(),
            name => {
                let spelled = name.replace('#', "hash").replace('$', "dollar").replace('⊥', "bottom");
                stem(spelled.trim_start_matches(|c| !chars::is_word(c)))
            }
        };
        let names = grammar.nonterminals().map(name).collect::<Strings>().made_distinct();
        let text = spelled(grammar, &names, caution)?;
        if let Reading::Grammar(file) = syntax::read(&text, Some(FileKind::Grammar))
            && !file.has_errors()
            && is_same(grammar, &names, file.grammar())
        {
            return Ok(text);
        }
    }
    Err(Refusal::Unwritable)
}

fn spelled(grammar: &Grammar, names: &Names, caution: Caution) -> Result<String, Refusal> {
    let class = |name: &str| charset::class_for(name, Escapes::Backslash);
    let is_bare = |name: &str| {
        let is_word = chars::word_length(name) == name.len() && !name.starts_with(char::is_uppercase);
        caution < Caution::Quoted
            && (is_word || name.len() == 1 && "+-*/()[]{}".contains(name))
            && names.find(name).is_none()
            && !chars::is_epsilon(name)
    };
    let terminals: Strings = grammar
        .terminal_names()
        .iter()
        .map(|name| class(name).unwrap_or_else(|| if is_bare(name) { name.into() } else { chars::quote(name) }))
        .collect();
    let heads: Strings =
        names.iter().map(|name| if caution == Caution::Numbered { format!("<{name}>") } else { name.into() }).collect();
    let spell = |symbol: &Symbol| match symbol {
        Symbol::Terminal(terminal) => terminals.get(terminal.index()),
        Symbol::Nonterminal(head) => heads.get(head.index()),
    };
    let arrow = if caution == Caution::Numbered { "::=" } else { "->" };
    let mut text = String::from(if caution == Caution::Bare { "" } else { "# @notation spaced\n" });
    if caution > Caution::Bare && grammar.terminal_names().iter().any(|name| class(name).is_some()) {
        let has_tokens = grammar.terminal_names().iter().any(|name| CharSet::of_name(name).is_none());
        text += if has_tokens { "# @terminals tokens\n" } else { "# @terminals characters\n" };
    }
    let others = grammar.nonterminals().filter(|&head| head != grammar.start() && !grammar.rule(head).is_empty());
    for head in std::iter::once(grammar.start()).chain(others) {
        let body = |&production: &_| match grammar.body(production) {
            [] => "ε".into(),
            body => body.iter().map(spell).collect::<Vec<_>>().join(" "),
        };
        let bodies: Vec<String> = grammar.rule(head).iter().map(body).collect();
        let is_long = bodies.iter().map(|body| body.len() + 3).sum::<usize>() > MAX_WIDTH;
        text.extend([
            heads.get(head.index()),
            " ",
            arrow,
            " ",
            &bodies.join(if is_long { "\n  | " } else { " | " }),
            "\n",
        ]);
        check_length(&text)?;
    }
    Ok(text)
}

fn is_same(meant: &Grammar, names: &Names, read: &Grammar) -> bool {
    let heads: Vec<Option<Symbol>> = names.iter().map(|name| read.nonterminal(name).map(Symbol::from)).collect();
    let translate = |&symbol: &Symbol| {
        symbol.nonterminal().map_or_else(|| read.same_symbol(meant, symbol), |head| heads[head.index()])
    };
    let same_rule = |head: Nonterminal| {
        let found = heads[head.index()].and_then(Symbol::nonterminal).map_or(&[][..], |head| read.rule(head));
        let same = |(&meant_one, &read_one)| {
            meant.body(meant_one).iter().map(translate).eq(read.body(read_one).iter().copied().map(Some))
        };
        found.len() == meant.rule(head).len() && meant.rule(head).iter().zip(found).all(same)
    };
    heads[meant.start().index()] == Some(read.start().into()) && meant.nonterminals().all(same_rule)
}
