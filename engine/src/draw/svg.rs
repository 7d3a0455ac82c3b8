//! Writes SVG. Shapes have classes and no colours, so that a host can restyle them by dropping the one `<style>`.

use std::fmt::{self, Display, Write};
use std::ops::{Add, Mul, Sub};

use railroad::svg::encode_minimal;

use super::label;

const STYLE: &str = include_str!("style.css");
const MARGIN: f64 = 12.0;
pub(super) const LINE_HEIGHT: f64 = 16.0;
/// From the middle of a line of text down to its baseline.
const BASELINE: f64 = 4.5;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

pub(super) fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    pub fn unit(self) -> Point {
        self * self.x.hypot(self.y).max(f64::EPSILON).recip()
    }
}

impl Add for Point {
    type Output = Point;
    fn add(self, other: Point) -> Point {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;
    fn sub(self, other: Point) -> Point {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Point;
    fn mul(self, factor: f64) -> Point {
        point(self.x * factor, self.y * factor)
    }
}

impl Display for Point {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{:.1},{:.1}", self.x, self.y)
    }
}

/// A drawing that grows to hold what is put on it.
#[derive(Default)]
pub(super) struct Canvas {
    body: String,
    corners: Option<(Point, Point)>,
}

impl Canvas {
    /// Makes room for a box with this centre and half this size.
    pub fn cover(&mut self, centre: Point, half: Point) {
        let (from, to) = (centre - half, centre + half);
        let (low, high) = self.corners.unwrap_or((from, to));
        self.corners = Some((point(low.x.min(from.x), low.y.min(from.y)), point(high.x.max(to.x), high.y.max(to.y))));
    }

    /// Adds markup that holds no unescaped text of the user's.
    pub fn markup(&mut self, markup: impl Display) {
        // Writing to a string cannot fail.
        let _ = writeln!(self.body, "{markup}");
    }

    pub fn group(&mut self, class: &str, is_marked: bool, index: Option<usize>, content: impl FnOnce(&mut Self)) {
        let index = index.map_or(String::new(), |index| format!(r#" data-index="{index}""#));
        let mark = if is_marked { " marked" } else { "" };
        self.markup(format_args!(r#"<g class="{class}{mark}"{index}>"#));
        content(self);
        self.markup("</g>");
    }

    pub fn path(&mut self, class: &str, steps: impl Display) {
        self.markup(format_args!(r#"<path class="{class}" d="{steps}"/>"#));
    }

    pub fn rectangle(&mut self, centre: Point, half: Point, rounding: f64) {
        self.cover(centre, half);
        let (Point { x, y }, Point { x: width, y: height }) = (centre - half, half * 2.0);
        self.markup(format_args!(
            r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" rx="{rounding}"/>"#
        ));
    }

    pub fn ellipse(&mut self, centre: Point, radii: Point) {
        self.cover(centre, radii);
        let (Point { x, y }, Point { x: rx, y: ry }) = (centre, radii);
        self.markup(format_args!(r#"<ellipse cx="{x:.1}" cy="{y:.1}" rx="{rx:.1}" ry="{ry:.1}"/>"#));
    }

    pub fn text(&mut self, centre: Point, text: &str) {
        self.cover(centre, point(label::width(text), LINE_HEIGHT) * 0.5);
        self.anchored_text(centre, text);
    }

    /// Text that the style sheet aligns, and for which the caller makes room.
    pub fn anchored_text(&mut self, Point { x, y }: Point, text: &str) {
        self.markup(format_args!(r#"<text x="{x:.1}" y="{:.1}">{}</text>"#, y + BASELINE, encode_minimal(text)));
    }

    /// A line of text below all that has been drawn.
    pub fn caption(&mut self, text: &str) {
        let (low, high) = self.corners.unwrap_or_default();
        self.group("caption", false, None, |canvas| canvas.text(point((low.x + high.x) / 2.0, high.y + 22.0), text));
    }

    /// `description` is for those who cannot see the picture.
    pub fn finish(self, description: &'static str) -> String {
        let (low, high) = self.corners.unwrap_or_default();
        let (x, y) = ((low.x - MARGIN).floor(), (low.y - MARGIN).floor());
        let (width, height) = ((high.x + MARGIN - x).ceil(), (high.y + MARGIN - y).ceil());
        let size = format!(r#"width="{width}" height="{height}""#);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"sentential\" {size} viewBox=\"{x} {y} {width} {height}\" \
             role=\"img\" aria-label=\"{description}\">\n<style>\n{STYLE}</style>\n\
             <rect class=\"paper\" x=\"{x}\" y=\"{y}\" {size} rx=\"6\"/>\n{}</svg>\n",
            self.body
        )
    }
}
