//! For Bison, with all that bears on the conflicts: precedence, mid-rule actions, the order of the rules, and the table.

use super::shared::{ascii_identifier, heads, identifiers, nonterminal_names};
use crate::grammar::precedence::{Associativity, Precedence};
use crate::grammar::{Grammar, LrType, Production, Symbol, Terminal};
use crate::syntax::chars;
use crate::syntax::grammar::GrammarFile;
use crate::syntax::grammar::yacc::{BUILT_IN, is_legal};

/// Spells a grammar's declarations and alternatives in yacc, given the spelling of its symbols.
pub(crate) struct YaccWriter<'a, F> {
    grammar: &'a Grammar,
    spell: F,
    /// Loosest first.
    levels: Vec<Precedence>,
    /// With a level's number it makes the token that `%prec` names. Level 0 is no precedence.
    level_prefix: String,
}

impl<'a, F: Fn(Symbol) -> String> YaccWriter<'a, F> {
    pub fn new(grammar: &'a Grammar, spell: F) -> Self {
        let declared = &grammar.declarations;
        let mut levels: Vec<Precedence> =
            declared.terminals.values().chain(declared.overrides.values().flatten()).copied().collect();
        levels.sort_unstable_by_key(|precedence| precedence.level);
        levels.dedup();
        let symbols = grammar.terminals().map(Symbol::from).chain(grammar.nonterminals().map(Symbol::from));
        let names: Vec<String> = symbols.map(&spell).collect();
        let mut level_prefix = String::from("LEVEL_");
        while names.iter().any(|name| name.starts_with(&level_prefix)) {
            level_prefix.push('_');
        }
        Self { grammar, spell, levels, level_prefix }
    }

    fn level_token(&self, precedence: Option<Precedence>) -> String {
        let place = self.levels.iter().position(|&level| Some(level) == precedence);
        format!("{}{}", self.level_prefix, place.map_or(0, |at| at + 1))
    }

    /// The lines above `%%`, but for those that declare the grammar's own tokens.
    pub fn declarations(&self) -> Vec<String> {
        let (grammar, declared, mut lines) = (self.grammar, &self.grammar.declarations, Vec::new());
        let is_named = |precedence: Option<Precedence>| declared.overrides.values().any(|&own| own == precedence);
        if is_named(None) {
            lines.push(format!("%token {}", self.level_token(None)));
        }
        for &level in &self.levels {
            let keyword = match level.associativity {
                Associativity::Left => "%left",
                Associativity::Right => "%right",
                Associativity::Forbidden => "%nonassoc",
                Associativity::Undeclared => "%precedence",
            };
            let members = declared.terminals.iter().filter(|&(_, &own)| own == level);
            let mut words: Vec<String> = members.map(|(&terminal, _)| (self.spell)(terminal.into())).collect();
            words.sort_unstable();
            if is_named(Some(level)) {
                words.push(self.level_token(Some(level)));
            }
            lines.push(format!("{keyword} {}", words.join(" ")));
        }
        if declared.parser.has_only_explicit_precedence {
            lines.push("%no-default-prec".into());
        }
        if grammar.lr_type() != LrType::Lalr {
            lines.push(format!("%define lr.type {}", grammar.lr_type().name()));
        }
        if declared.parser.keeps_unreachable_states {
            lines.push("%define lr.keep-unreachable-state true".into());
        }
        let starts = grammar.starts().filter(|&start| start == grammar.start() || grammar.is_productive(start));
        lines.push(format!("%start {}", starts.map(|start| (self.spell)(start.into())).collect::<Vec<_>>().join(" ")));
        lines
    }

    /// Each mid-rule action is an empty one.
    pub fn alternative(&self, production: Production) -> String {
        let (body, declared) = (self.grammar.body(production), &self.grammar.declarations);
        let mut words: Vec<String> = body.iter().copied().map(&self.spell).collect();
        let markers = declared.markers.get(&production).map_or(&[][..], Vec::as_slice);
        // The last action of an alternative is never a mid-rule one.
        if markers.last() == Some(&(body.len() as u32)) {
            words.push("{}".into());
        }
        for &at in markers.iter().rev() {
            words.insert(at as usize, "{}".into());
        }
        if words.is_empty() {
            words.push("%empty".into());
        }
        words.extend(declared.overrides.get(&production).map(|&own| format!("%prec {}", self.level_token(own))));
        words.join(" ")
    }
}

pub(super) fn write(file: &GrammarFile) -> String {
    let grammar = file.grammar();
    let terminals: Vec<String> = grammar.terminals().map(|terminal| spell_terminal(file, terminal)).collect();
    let is_token = |written: &&str| !written.starts_with(chars::is_quote) && !BUILT_IN.contains(written);
    let tokens: Vec<&str> = terminals.iter().map(String::as_str).filter(is_token).collect();
    let reserved = [BUILT_IN, &tokens].concat().join(" ").to_lowercase();
    let names = identifiers(&nonterminal_names(grammar), &reserved, ascii_identifier);
    let writer = YaccWriter::new(grammar, |symbol| match symbol {
        Symbol::Terminal(terminal) => terminals[terminal.index()].clone(),
        Symbol::Nonterminal(nonterminal) => names[nonterminal.index()].clone(),
    });

    let end = grammar.declarations.parser.end.map(|end| &*terminals[end.index()]).filter(is_token);
    let others: Vec<&str> = tokens.iter().copied().filter(|&token| Some(token) != end).collect();
    let mut lines: Vec<String> = end.iter().map(|end| format!("%token {end} 0")).collect();
    lines.extend(others.chunks(8).map(|line| format!("%token {}", line.join(" "))));
    lines.extend(writer.declarations());
    if file.declared.is_glr {
        lines.push("%glr-parser".into());
    }
    for (keyword, expected) in
        ["%expect", "%expect-rr"].into_iter().zip(file.expected_conflicts().into_iter().flatten())
    {
        lines.extend(expected.number.map(|_| format!("{keyword} {}", expected.count)));
    }
    lines.push("%%".into());

    // The earlier rule wins a reduce/reduce conflict, and is the first that precedence looks at.
    let keeps_order = grammar.declarations.parser.is_generated || !writer.levels.is_empty();
    let mut productions: Vec<Production> = match keeps_order {
        true => grammar.productions().collect(),
        false => heads(grammar).flat_map(|head| grammar.rule(head)).copied().collect(),
    };
    productions.retain(|&production| grammar.is_alive(production));
    for rule in productions.chunk_by(|&upper, &lower| grammar.head(upper) == grammar.head(lower)) {
        let alternatives: Vec<String> = rule.iter().map(|&production| writer.alternative(production)).collect();
        let head = &names[grammar.head(rule[0]).index()];
        lines.push(format!("\n{head}\n    : {}\n    ;", alternatives.join("\n    | ")));
    }
    lines.join("\n") + "\n"
}

fn spell_terminal(file: &GrammarFile, terminal: Terminal) -> String {
    let (name, spelling) = (file.grammar().name(terminal), file.spelling(terminal));
    let written = file.declared.owners.get(&*spelling).map_or(&*spelling, String::as_str);
    let is_fit = if file.notation.spelling.has_c_literals {
        is_legal(written)
    } else {
        let looks_like_token = name.len() > 1 && name.starts_with(char::is_uppercase);
        looks_like_token && written == name && ascii_identifier(name) == name && !BUILT_IN.contains(&name)
    };
    match name.len() {
        _ if is_fit => written.into(),
        1 if name.contains(['\n', '\r', '\t']) => format!("'{}'", name.escape_default()),
        1 if name.contains(char::is_control) => format!("'\\x{:02X}'", name.as_bytes()[0]),
        1 => format!("'{}'", name.replace('\\', "\\\\").replace('\'', "\\'")),
        _ => chars::quote(name),
    }
}
