//! For Bison, with the precedence that the file declares.

use super::shared::{ascii_identifier, colon_rules, identifiers, nonterminal_names, spell};
use crate::grammar::precedence::Associativity;
use crate::grammar::{Production, Terminal};
use crate::syntax::grammar::GrammarFile;

const YACC_RESERVED: &str = "error yyeof yyerror yyundef";

pub(super) fn write(file: &GrammarFile) -> String {
    let (grammar, spelling) = (file.grammar(), file.notation.spelling);
    let is_token = |&terminal: &Terminal| {
        let name = grammar.name(terminal);
        file.spelling(terminal) == name
            && ascii_identifier(name) == name
            && (spelling.token_declaration.is_some() || name.len() > 1 && name.starts_with(char::is_uppercase))
    };
    let literal = |terminal: Terminal| match grammar.name(terminal) {
        _ if spelling.has_c_literals && file.spelling(terminal).starts_with('\'') => {
            file.spelling(terminal).into_owned()
        }
        name if is_token(&terminal) => name.into(),
        name if name.len() == 1 => format!("'{}'", name.replace('\\', "\\\\").replace('\'', "\\'")),
        name => format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\"")),
    };
    let terminals: Vec<String> = grammar.terminals().map(literal).collect();
    let tokens: Vec<&str> =
        grammar.terminals().filter(is_token).map(|token| grammar.name(token)).filter(|&name| name != "error").collect();
    let declarations = &grammar.declarations;
    let mut levels: Vec<_> =
        declarations.terminals.values().chain(declarations.overrides.values().flatten()).copied().collect();
    levels.sort_by_key(|precedence| precedence.level);
    levels.dedup();
    let marker = |level: u32| format!("LEVEL_{level}");
    let reserved =
        tokens.iter().map(|token| token.to_string()).chain(levels.iter().map(|precedence| marker(precedence.level)));
    let reserved = reserved.fold(YACC_RESERVED.to_string(), |all, name| format!("{all} {}", name.to_lowercase()));
    let names = identifiers(&nonterminal_names(grammar), &reserved, ascii_identifier);

    let mut text: String = tokens.chunks(8).map(|line| format!("%token {}\n", line.join(" "))).collect();
    for precedence in levels {
        let keyword = match precedence.associativity {
            Associativity::Left => "left",
            Associativity::Right => "right",
            Associativity::Forbidden => "nonassoc",
            Associativity::Undeclared => "precedence",
        };
        let members = grammar.terminals().filter(|terminal| declarations.terminals.get(terminal) == Some(&precedence));
        let overridden =
            declarations.overrides.values().any(|&other| other == Some(precedence)).then(|| marker(precedence.level));
        text += &format!(
            "%{keyword} {}\n",
            members.map(|member| terminals[member.index()].clone()).chain(overridden).collect::<Vec<_>>().join(" ")
        );
    }
    let alternative = |production: Production| {
        let body = Some(spell(grammar, production, &names, &terminals))
            .filter(|body| !body.is_empty())
            .unwrap_or("%empty".into());
        let prec = declarations.overrides.get(&production).copied().flatten();
        prec.map_or(body.clone(), |precedence| format!("{body} %prec {}", marker(precedence.level)))
    };
    format!("{text}%start {}\n%%\n{}", names[grammar.start().index()], colon_rules(grammar, &names, alternative))
}
