//! For ANTLR 4.

use super::shared::{ascii_identifier, colon_rules, identifiers, nonterminal_names, spell};
use crate::charset::CharSet;
use crate::grammar::{Grammar, Symbol};
use crate::{Budget, Refusal, Transformation};

/// The words of ANTLR and of the Java that it generates, and the methods that a rule would override.
const ANTLR_RESERVED: &str = "abstract assert boolean break byte case catch channels char class const consume continue default do \
    double else enum extends false final finally float for fragment goto grammar if implements import instanceof int \
    interface lexer locals long match mode native new notify null options package parser parserrule private protected public \
    reset return returns rule short static strictfp super switch synchronized this throw throws tokens transient true try \
    void volatile wait while whole_input";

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

pub(super) fn write(source: &Grammar, budget: &Budget) -> Result<String, Refusal> {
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
    // The sets are disjoint, so the order of their tokens decides nothing.
    let (mut terminals, mut lexer) = (Vec::new(), String::new());
    for name in grammar.terminal_names().iter() {
        let literal = |text: &str| format!("'{}'", text.chars().map(escape).collect::<String>());
        let Some(set) = CharSet::of_class_name(name) else {
            terminals.push(literal(name));
            continue;
        };
        let range = |ends: [char; 2]| ends.map(|end| literal(&end.to_string())).join("..");
        let token = format!("CLASS_{}", terminals.len());
        lexer += &format!("{token} : {} ;\n", set.ranges().map(range).collect::<Vec<_>>().join(" | "));
        terminals.push(token);
    }
    if !source.is_over_characters {
        lexer += "WHITESPACE : [ \\t\\r\\n]+ -> skip ;\n";
    }
    let rules = colon_rules(grammar, &names, |production| {
        Some(spell(grammar, production, &names, &terminals))
            .filter(|body| !body.is_empty())
            .unwrap_or("/* empty */".into())
    });
    Ok(format!(
        "grammar Exported;\n\nwhole_input\n    : {} EOF\n    ;\n{rules}\n{lexer}",
        names[grammar.start().index()]
    ))
}
