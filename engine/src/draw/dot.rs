//! The same pictures as graphs for Graphviz. Nodes are numbered, so users' text stands only in quoted labels.

use super::states::Diagram;
use super::trees::{Outline, Role};
use super::{TooLarge, at_most, label};
use crate::grammar::{Nonterminal, Symbol};
use crate::syntax::GrammarFile;

pub(super) const MAX_PARTS: usize = 500_000;

/// Graphviz reads backslash escapes and HTML entities even inside quotes.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

fn mark(is_marked: bool) -> &'static str {
    if is_marked { " [color=darkorange3, penwidth=2.5]" } else { "" }
}

fn shape(role: Role) -> &'static str {
    match role {
        Role::Nonterminal => "shape=box",
        Role::Terminal => "shape=box, style=rounded",
        Role::Expression => "shape=box, style=dashed",
        Role::Empty => "shape=plaintext",
    }
}

pub(super) fn states(diagram: &Diagram) -> String {
    let mut text = String::from("digraph automaton {\n  rankdir=LR;\n  node [shape=circle];\n");
    for (at, state) in diagram.states.iter().enumerate() {
        let shape = if state.is_final { ", shape=doublecircle" } else { "" };
        text += &format!("  s{at} [label=\"{}\"{shape}]{};\n", escaped(&state.label), mark(state.is_marked));
        if state.is_start {
            text += &format!("  start{at} [shape=none, label=\"\", width=0];\n  start{at} -> s{at};\n");
        }
    }
    text.extend(diagram.caption.iter().map(|caption| format!("  label=\"{}\";\n", escaped(caption))));
    for (ends @ (from, to), lines) in &diagram.arrows {
        let lines: Vec<String> = lines.iter().map(|line| escaped(line)).collect();
        text +=
            &format!("  s{from} -> s{to} [label=\"{}\"]{};\n", lines.join("\\n"), mark(diagram.marked.contains(ends)));
    }
    text + "}\n"
}

pub(super) fn trees(outlines: &[Outline]) -> String {
    let mut text =
        String::from("digraph trees {\n  ordering=out;\n  node [width=0.3, height=0.3];\n  edge [dir=none];\n");
    for (tree, outline) in outlines.iter().enumerate() {
        for (at, node) in outline.iter().enumerate() {
            let mark = mark(node.differs);
            text += &format!("  t{tree}_{at} [label=\"{}\", {}]{mark};\n", escaped(&node.label), shape(node.role));
            text.extend(node.children.iter().map(|child| format!("  t{tree}_{at} -> t{tree}_{child}{mark};\n")));
        }
    }
    text + "}\n"
}

/// Each alternative is a path from its head to the rule's end. An EBNF expression is one node.
pub(super) fn rules(file: &GrammarFile, heads: &[Nonterminal]) -> Result<String, TooLarge> {
    let grammar = file.grammar();
    let productions = heads.iter().flat_map(|&head| grammar.rule(head));
    at_most(MAX_PARTS, "symbols", productions.map(|&production| grammar.body(production).len() + 1).sum())?;
    let mut text = String::from("digraph rules {\n  rankdir=LR;\n  node [width=0.3, height=0.3];\n");
    for (rule, &head) in heads.iter().enumerate() {
        text += &format!("  head{rule} [label=\"{}\", shape=plaintext];\n", escaped(&label::symbol(file, head.into())));
        text += &format!("  end{rule} [shape=point, width=0.1, height=0.1];\n");
        for &production in grammar.rule(head) {
            let mut path = format!("  head{rule}");
            for (at, &symbol) in grammar.body(production).iter().enumerate() {
                let role = match symbol {
                    Symbol::Terminal(_) => Role::Terminal,
                    Symbol::Nonterminal(used) => file.expression(used).map_or(Role::Nonterminal, |_| Role::Expression),
                };
                let node = format!("p{}_{at}", production.index());
                text += &format!("  {node} [label=\"{}\", {}];\n", escaped(&label::symbol(file, symbol)), shape(role));
                path += &format!(" -> {node}");
            }
            text += &format!("{path} -> end{rule};\n");
        }
    }
    Ok(text + "}\n")
}
