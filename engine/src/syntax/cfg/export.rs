//! The grammar for other tools: its productions and start symbol, with names and quotes that each of them accepts.

use rustc_hash::FxHashSet;

use super::GrammarFile;
use crate::grammar::precedence::Associativity;
use crate::grammar::{Grammar, Nonterminal, Production, Symbol, Terminal};
use crate::syntax::chars;
use crate::{Budget, Refusal, Transformation};

/// The words of ANTLR and of the Java that it generates, and the methods that a rule would override.
const ANTLR_RESERVED: &str = "abstract assert boolean break byte case catch channels char class const consume continue default do \
    double else enum extends false final finally float for fragment goto grammar if implements import instanceof int \
    interface lexer locals long match mode native new notify null options package parser parserrule private protected public \
    reset return returns rule short static strictfp super switch synchronized this throw throws tokens transient true try \
    void volatile wait while whole_input";
const YACC_RESERVED: &str = "error yyeof yyerror yyundef";

pub(super) fn export(file: &GrammarFile, format: Transformation, budget: &Budget) -> Result<String, Refusal> {
    let grammar = file.grammar();
    let remark = if file.notation.weights || file.notation.actions { ", without its weights or actions" } else { "" };
    match format {
        Transformation::ToNltk => Ok(format!("# Exported by Sentential{remark}.\n{}", nltk(grammar)?)),
        // Both tools reject a symbol that has no rule.
        _ if !grammar.is_productive(grammar.start()) => Err(Refusal::EmptyLanguage),
        Transformation::ToYacc => Ok(format!("/* Exported by Sentential{remark}. */\n{}", yacc(file))),
        _ => Ok(format!(
            "// Exported by Sentential{remark}. ANTLR wants it saved as Exported.g4.\n{}",
            antlr(grammar, budget)?
        )),
    }
}

/// A distinct identifier for each name. Those that are fine as they are choose first. Case tells no two apart.
fn identifiers(names: &[&str], reserved: &str, adapt: impl Fn(&str) -> String) -> Vec<String> {
    let mut taken: FxHashSet<String> = reserved.split_whitespace().map(String::from).collect();
    let mut result: Vec<String> = names.iter().map(|name| adapt(name)).collect();
    let mut order: Vec<usize> = (0..names.len()).collect();
    order.sort_by_key(|&at| result[at] != names[at]);
    for at in order {
        let candidates =
            std::iter::once(result[at].clone()).chain((2..usize::MAX).map(|number| format!("{}_{number}", result[at])));
        let is_free = |candidate: &String| {
            taken.insert(if reserved.is_empty() { candidate.clone() } else { candidate.to_lowercase() })
        };
        result[at] = candidates.into_iter().find(is_free).unwrap_or_default();
    }
    result
}

fn with_letters(name: &str, is_letter: fn(char) -> bool) -> String {
    let adapted: String = name.replace('\'', "_prime").chars().map(|c| if is_letter(c) { c } else { '_' }).collect();
    Some(adapted.trim_matches('_')).filter(|rest| !rest.is_empty()).unwrap_or("n").into()
}

fn ascii_identifier(name: &str) -> String {
    let adapted = with_letters(name, |c| c.is_ascii_alphanumeric());
    if adapted.starts_with(|c: char| c.is_ascii_digit()) { format!("n{adapted}") } else { adapted }
}

fn nonterminal_names(grammar: &Grammar) -> Vec<&str> {
    grammar.nonterminals().map(|head| grammar.name(head)).collect()
}

fn heads(grammar: &Grammar) -> impl Iterator<Item = Nonterminal> {
    std::iter::once(grammar.start()).chain(grammar.nonterminals().filter(|&head| head != grammar.start()))
}

fn spell(grammar: &Grammar, production: Production, nonterminals: &[String], terminals: &[String]) -> String {
    let word = |&symbol: &Symbol| match symbol {
        Symbol::Terminal(terminal) => &*terminals[terminal.index()],
        Symbol::Nonterminal(nonterminal) => &*nonterminals[nonterminal.index()],
    };
    grammar.body(production).iter().map(word).collect::<Vec<_>>().join(" ")
}

/// The productive rules in colon-and-bar layout.
fn colon_rules(grammar: &Grammar, names: &[String], alternative: impl Fn(Production) -> String) -> String {
    let rule = |head: Nonterminal| {
        let alive = grammar
            .rule(head)
            .iter()
            .filter(|&&production| grammar.body(production).iter().all(|&symbol| grammar.is_productive(symbol)));
        format!(
            "\n{}\n    : {}\n    ;\n",
            names[head.index()],
            alive.map(|&production| alternative(production)).collect::<Vec<_>>().join("\n    | ")
        )
    };
    heads(grammar).filter(|&head| grammar.is_productive(head)).map(rule).collect()
}

fn nltk(grammar: &Grammar) -> Result<String, Refusal> {
    let adapt = |name: &str| with_letters(name, |c| c.is_alphanumeric() && !chars::is_attached(c) || c == '/');
    let names = identifiers(&nonterminal_names(grammar), "", adapt);
    let quote = |name: &str| match ['\'', '"'].into_iter().find(|&quote| !name.contains(quote)) {
        Some(quote) => Ok(format!("{quote}{name}{quote}")),
        None => Err(Refusal::NotApplicable(format!(
            "NLTK cannot write the terminal `{name}`, which has both kinds of quote"
        ))),
    };
    let terminals: Vec<String> =
        grammar.terminals().map(|terminal| quote(grammar.name(terminal))).collect::<Result<_, _>>()?;
    let mut text = format!("%start {}\n", names[grammar.start().index()]);
    for head in heads(grammar).filter(|&head| !grammar.rule(head).is_empty()) {
        let bodies: Vec<String> =
            grammar.rule(head).iter().map(|&production| spell(grammar, production, &names, &terminals)).collect();
        text += format!("{} -> {}", names[head.index()], bodies.join(" | ")).trim_end();
        text += "\n";
    }
    Ok(text)
}

fn yacc(file: &GrammarFile) -> String {
    let grammar = file.grammar();
    let is_token = |&terminal: &Terminal| {
        let name = grammar.name(terminal);
        file.spelling(terminal) == name
            && ascii_identifier(name) == name
            && (file.is_yacc() || name.len() > 1 && name.starts_with(char::is_uppercase))
    };
    let literal = |terminal: Terminal| match grammar.name(terminal) {
        _ if file.is_yacc() && file.spelling(terminal).starts_with('\'') => file.spelling(terminal).into_owned(),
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

/// ANTLR takes only direct left recursion, in a rule that cannot be empty and whose loops each read something.
fn suits_antlr(grammar: &Grammar) -> bool {
    let components = &grammar.left_corners().components.of;
    grammar.productions().all(|production| {
        let (head, body) = (grammar.head(production), grammar.body(production));
        let recurs = |symbol: &Symbol| {
            symbol.nonterminal().is_some_and(|other| components[other.index()] == components[head.index()])
        };
        match body.split_first() {
            Some((&first, rest)) if first == head.into() => !grammar.is_nullable(head) && !grammar.all_nullable(rest),
            _ => !grammar.leading(body).iter().any(recurs),
        }
    })
}

fn antlr(source: &Grammar, budget: &Budget) -> Result<String, Refusal> {
    let mut wishes = nonterminal_names(source);
    let rewritten = match suits_antlr(source) {
        true => None,
        false => {
            let draft = source.transformed(Transformation::RemoveLeftRecursion, budget)?;
            wishes.extend(draft.fresh.iter().map(|fresh| source.name(fresh.owner)));
            Some(draft.snapshot())
        }
    };
    let grammar = rewritten.as_ref().unwrap_or(source);
    let lower_initial = |name: &str| {
        let adapted = ascii_identifier(name);
        if adapted.contains(char::is_lowercase) {
            adapted[..1].to_lowercase() + &adapted[1..]
        } else {
            adapted.to_lowercase()
        }
    };
    let names = identifiers(&wishes, ANTLR_RESERVED, lower_initial);
    let escape = |c: char| match c {
        '\\' | '\'' => format!("\\{c}"),
        ' '..='~' => c.into(),
        _ => format!("\\u{{{:X}}}", u32::from(c)),
    };
    let terminals: Vec<String> = grammar
        .terminals()
        .map(|terminal| format!("'{}'", grammar.name(terminal).chars().map(escape).collect::<String>()))
        .collect();
    let rules = colon_rules(grammar, &names, |production| {
        Some(spell(grammar, production, &names, &terminals))
            .filter(|body| !body.is_empty())
            .unwrap_or("/* empty */".into())
    });
    Ok(format!(
        "grammar Exported;\n\nwhole_input\n    : {} EOF\n    ;\n{rules}\nWHITESPACE : [ \\t\\r\\n]+ -> skip ;\n",
        names[grammar.start().index()]
    ))
}
