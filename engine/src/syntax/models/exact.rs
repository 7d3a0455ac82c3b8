//! Texts that leave a reader nothing to guess: one fact a line, and every terminal and state quoted.
//!
//! With escaped names they can hold any model, even one with no production, no start state or no move, which a reader
//! would refuse or take for another kind. A placeholder then stands in for what is missing.

use crate::automaton::{Letter, Move, StackSymbol, State};
use crate::grammar::{Nonterminal, Production, Symbol};
use crate::syntax::chars;
use crate::syntax::grammar::export::YaccWriter;
use crate::{Automaton, Grammar, Pda};

const HEADER: &str =
    "# Escaped: `_7B_` is U+007B, `N` opens a nonterminal's name, and `_placeholder` stands for nothing.";
/// No escaped name looks like this.
const PLACEHOLDER: &str = "_placeholder";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Spelling {
    /// Names as they are, which may be misread.
    Literal,
    /// Only ASCII letters, digits and underscores.
    Escaped,
}

impl Spelling {
    fn first_lines(self) -> Vec<String> {
        if self == Spelling::Escaped { vec![HEADER.into()] } else { Vec::new() }
    }

    fn quoted(self, name: &str) -> String {
        if self == Spelling::Escaped { chars::quote(&escape(name)) } else { chars::quote(name) }
    }
}

pub(super) fn is_escaped(text: &str) -> bool {
    text.starts_with(HEADER)
}

fn escape(name: &str) -> String {
    let one = |c: char| if c.is_ascii_alphanumeric() { c.into() } else { format!("_{:X}_", u32::from(c)) };
    if name.is_empty() { "__".into() } else { name.chars().map(one).collect() }
}

fn unescape(name: &str) -> String {
    let character = |code: &str| u32::from_str_radix(code, 16).ok().and_then(char::from_u32).map(String::from);
    let pieces = name.split('_').zip([false, true].into_iter().cycle());
    pieces.map(|(piece, is_code)| if is_code && let Some(c) = character(piece) { c } else { piece.into() }).collect()
}

/// BNF; or yacc, which alone can say precedence, mid-rule actions, several starts and repeats.
pub(super) fn grammar_lines(grammar: &Grammar, spelling: Spelling) -> Vec<String> {
    let declared = &grammar.declarations;
    let repeats = || grammar.productions().ne(grammar.originals());
    let is_yacc = !(declared.terminals.is_empty() && declared.overrides.is_empty() && declared.markers.is_empty())
        || declared.parser.is_generated && (grammar.starts().count() > 1 || repeats());
    let spell = |symbol: Symbol| match (symbol, spelling) {
        (Symbol::Terminal(_), _) => spelling.quoted(grammar.name(symbol)),
        (Symbol::Nonterminal(_), Spelling::Escaped) => format!("N{}", escape(grammar.name(symbol))),
        (Symbol::Nonterminal(_), Spelling::Literal) if is_yacc => grammar.name(symbol).into(),
        (Symbol::Nonterminal(_), Spelling::Literal) => format!("<{}>", grammar.name(symbol)),
    };
    let mut lines = spelling.first_lines();
    if is_yacc {
        lines.extend(yacc_lines(grammar, spell));
        return lines;
    }
    lines.extend(["# @notation spaced".into(), format!("# @start {}", spell(grammar.start().into()))]);
    // Brackets show a nonterminal, but are only for short names.
    if spelling == Spelling::Escaped {
        let is_undefined = |&head: &Nonterminal| grammar.rule(head).is_empty() && !grammar.uses(head).is_empty();
        let undefined = grammar.nonterminals().filter(is_undefined);
        lines.extend(undefined.map(|head| format!("# @nonterminal {}", spell(head.into()))));
    }
    for production in grammar.productions() {
        let body: Vec<String> = grammar.body(production).iter().copied().map(spell).collect();
        let body = if body.is_empty() { "ε".into() } else { body.join(" ") };
        lines.push(format!("{} ::= {body}", spell(grammar.head(production).into())));
    }
    if grammar.productions().len() == 0 {
        lines.push(format!("{PLACEHOLDER} ::= {PLACEHOLDER}"));
    }
    lines
}

/// Once a token is declared, a name with no rule is a nonterminal.
fn yacc_lines(grammar: &Grammar, spell: impl Fn(Symbol) -> String) -> Vec<String> {
    let writer = YaccWriter::new(grammar, &spell);
    let rule = |production: Production| {
        format!("{} : {} ;", spell(grammar.head(production).into()), writer.alternative(production))
    };
    let mut lines = vec![format!("%token {PLACEHOLDER}")];
    lines.extend(writer.declarations());
    lines.push("%%".into());
    lines.extend(grammar.productions().map(rule));
    lines
}

pub(super) fn unescaped_grammar(read: &Grammar) -> Grammar {
    let grammar = read.clone().renamed(|symbol, name| match symbol {
        Symbol::Terminal(_) => unescape(name),
        Symbol::Nonterminal(_) => unescape(name.strip_prefix('N').unwrap_or(name)),
    });
    if read.nonterminal(PLACEHOLDER).is_none() || read.productions().len() > 1 {
        return grammar;
    }
    let mut builder = Grammar::builder();
    let start = builder.nonterminal(grammar.name(grammar.start()));
    builder.finish(start)
}

pub(super) fn automaton_lines(automaton: &Automaton, spelling: Spelling) -> Vec<String> {
    machine_lines(automaton, automaton.moves().iter().map(|&step| (step, String::new())), spelling)
}

pub(super) fn pda_lines(pda: &Pda, spelling: Spelling) -> Vec<String> {
    let string = |symbols: &[StackSymbol]| -> String {
        symbols.iter().map(|&symbol| format!(" {}", spelling.quoted(pda.stack_name(symbol)))).collect()
    };
    let moves = pda
        .moves()
        .iter()
        .map(|step| (step.without_stack(), format!(" ,{} /{}", string(&step.pop), string(&step.push))));
    let mut lines = machine_lines(pda.control(), moves, spelling);
    if pda.moves().is_empty() {
        lines.push(format!("{PLACEHOLDER} ε {PLACEHOLDER} , /"));
    }
    lines.push(format!("# @stack{}", string(pda.initial_stack())));
    lines.push(format!("# @accept-by {}", pda.acceptance().name()));
    lines
}

/// Grail's notation. Each move comes with the rest of its line.
fn machine_lines(control: &Automaton, moves: impl Iterator<Item = (Move, String)>, spelling: Spelling) -> Vec<String> {
    let state = |state: State| spelling.quoted(control.state_name(state));
    let letter = |letter: Letter| spelling.quoted(control.letter_name(letter));
    let mut lines = spelling.first_lines();
    lines.extend(control.alphabet().map(|own| format!("# @alphabet {}", letter(own))));
    lines.extend(control.starts().iter().map(|&start| format!("(START) |- {}", state(start))));
    if control.starts().is_empty() {
        lines.push(format!("(START) |- {PLACEHOLDER}"));
    }
    for (Move { from, label, to }, rest) in moves {
        lines.push(format!("{} {} {}{rest}", state(from), label.map_or("ε".into(), letter), state(to)));
    }
    lines.extend(control.finals().map(|last| format!("{} -| (FINAL)", state(last))));
    lines
}

pub(super) fn unescaped_pda(read: &Pda) -> Pda {
    fn borrowed(names: &[String]) -> Vec<&str> {
        names.iter().map(String::as_str).collect()
    }
    let control = read.control();
    let is_real = |state: &State| control.state_name(*state) != PLACEHOLDER;
    let state = |state: State| unescape(control.state_name(state));
    let letter = |letter: Letter| unescape(control.letter_name(letter));
    let string = |symbols: &[StackSymbol]| -> Vec<String> {
        symbols.iter().map(|&symbol| unescape(read.stack_name(symbol))).collect()
    };
    let alphabet: Vec<String> = control.alphabet().map(letter).collect();
    let mut builder = Pda::builder()
        .alphabet(&borrowed(&alphabet))
        .stack(&borrowed(&string(read.initial_stack())))
        .acceptance(read.acceptance());
    for start in control.starts().iter().copied().filter(is_real) {
        builder = builder.start(&state(start));
    }
    for step in read.moves().iter().filter(|step| is_real(&step.from)) {
        let (label, pop, push) = (step.label.map(letter), string(&step.pop), string(&step.push));
        builder =
            builder.with_move(&state(step.from), label.as_deref(), &borrowed(&pop), &borrowed(&push), &state(step.to));
    }
    for last in control.finals() {
        builder = builder.final_state(&state(last));
    }
    builder.finish()
}
