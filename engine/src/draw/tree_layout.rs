//! Parse trees as SVG. Each subtree has a column of its own, so the word reads along the bottom row. Linear time.

use super::label;
use super::svg::{Canvas, Point, point};
use super::trees::{Outline, Role, Shown};
use crate::grammar::Symbol;

pub(super) const MAX_NODES: usize = 3000;
const LEVEL_HEIGHT: f64 = 48.0;
const HALF_HEIGHT: f64 = 11.0;
const NODE_GAP: f64 = 10.0;
const TREE_GAP: f64 = 44.0;

pub(super) fn svg(outlines: &[Outline]) -> String {
    let levels: Vec<Vec<usize>> = outlines.iter().map(levels).collect();
    let bottom = levels.iter().flatten().copied().max().unwrap_or(0) as f64 * LEVEL_HEIGHT;
    let (mut canvas, mut left) = (Canvas::default(), 0.0);
    for (outline, levels) in outlines.iter().zip(levels) {
        let (middles, width) = middles(outline);
        let places: Vec<Point> =
            middles.iter().zip(levels).map(|(x, level)| point(left + x, level as f64 * LEVEL_HEIGHT)).collect();
        draw(&mut canvas, outline, &places, bottom);
        left += width + TREE_GAP;
    }
    canvas.finish(if outlines.len() > 1 { "Parse trees, with their differences marked" } else { "A parse tree" })
}

fn half_size(node: &Shown) -> Point {
    point((label::width(&node.label) / 2.0 + 8.0).max(13.0), HALF_HEIGHT)
}

fn levels(outline: &Outline) -> Vec<usize> {
    let mut levels = vec![0; outline.len()];
    for (at, node) in outline.iter().enumerate() {
        node.children.iter().for_each(|&child| levels[child] = levels[at] + 1);
    }
    levels
}

/// The x of each node, and the width of the tree.
fn middles(outline: &Outline) -> (Vec<f64>, f64) {
    let own_width = |at: usize| 2.0 * half_size(&outline[at]).x + NODE_GAP;
    let below = |widths: &[f64], at: usize| outline[at].children.iter().map(|&child| widths[child]).sum::<f64>();
    let mut widths = vec![0.0; outline.len()];
    for at in (0..outline.len()).rev() {
        widths[at] = own_width(at).max(below(&widths, at));
    }
    let mut lefts = vec![0.0; outline.len()];
    for (at, node) in outline.iter().enumerate() {
        let mut next = lefts[at] + (widths[at] - below(&widths, at)) / 2.0;
        for &child in &node.children {
            lefts[child] = next;
            next += widths[child];
        }
    }
    let mut middles = vec![0.0; outline.len()];
    for (at, node) in outline.iter().enumerate().rev() {
        // Above the middle child, or between the middle two, as far as the column allows.
        let count = node.children.len();
        let wanted = match count {
            0 => lefts[at],
            _ => (middles[node.children[(count - 1) / 2]] + middles[node.children[count / 2]]) / 2.0,
        };
        middles[at] = wanted.min(lefts[at] + widths[at] - own_width(at) / 2.0).max(lefts[at] + own_width(at) / 2.0);
    }
    (middles, widths.first().copied().unwrap_or(0.0))
}

fn draw(canvas: &mut Canvas, outline: &Outline, places: &[Point], bottom: f64) {
    let centre = |at: usize| match outline[at].children.is_empty() && outline[at].role != Role::Empty {
        true => point(places[at].x, bottom),
        false => places[at],
    };
    let rim = point(0.0, HALF_HEIGHT);
    for (at, node) in outline.iter().enumerate().filter(|(_, node)| !node.children.is_empty()) {
        let edge = |&child: &usize| format!("M{}L{}L{}", places[at] + rim, places[child] - rim, centre(child) - rim);
        let steps: String = node.children.iter().map(edge).collect();
        canvas.group("edges", node.differs, None, |canvas| canvas.path("edge", steps));
    }
    for (at, node) in outline.iter().enumerate() {
        let (class, rounding) = match node.role {
            Role::Nonterminal => ("nonterminal", Some(3.0)),
            Role::Terminal => ("terminal", Some(HALF_HEIGHT)),
            Role::Expression => ("expression", Some(3.0)),
            Role::Empty => ("empty", None),
        };
        let index = node.symbol.and_then(Symbol::nonterminal).map(|head| head.index());
        canvas.group(class, node.differs, index, |canvas| {
            rounding.inspect(|&rounding| canvas.rectangle(centre(at), half_size(node), rounding));
            canvas.text(centre(at), &node.label);
        });
    }
}
