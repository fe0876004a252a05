//! Two panels side by side, as SVG.

use std::ops::Range;

use plotters::coord::Shift;
use plotters::prelude::*;

const SIZE: (u32, u32) = (840, 420);
const LEFT_WIDTH: u32 = 400;
const FONT: &str = "sans-serif";
const DATA: RGBColor = RGBColor(31, 104, 168);
const MARKED: RGBColor = RGBColor(200, 70, 20);

/// The room for the title, and for a caption or the label of an axis, in characters of an average width.
const TITLE_ROOM: usize = 64;
const LABEL_ROOM: usize = 38;

pub(super) type Point = (f64, f64);

pub(super) struct Axis {
    pub(super) label: String,
    pub(super) range: Range<f64>,
    /// Whether it counts draws, streams or bits.
    pub(super) is_count: bool,
}

pub(super) struct Panel {
    pub(super) caption: String,
    pub(super) x: Axis,
    pub(super) y: Axis,
    pub(super) marks: Marks,
    /// What independent uniform streams would give, as a line.
    pub(super) expected: Vec<Point>,
}

pub(super) enum Marks {
    /// Points, and those among them that show the fault.
    Dots { all: Vec<Point>, marked: Vec<Point> },
    /// The heights of bars that share the range of x equally.
    Bars(Vec<f64>),
}

type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

pub(super) fn svg(title: &str, panels: &[Panel; 2]) -> Result<String, DrawingAreaErrorKind<std::io::Error>> {
    let mut svg = String::new();
    {
        let root = SVGBackend::with_string(&mut svg, SIZE).into_drawing_area();
        root.fill(&WHITE)?;
        let body = root.margin(12, 0, 0, 0).titled(&shortened(title, TITLE_ROOM), (FONT, 20))?;
        let (left, right) = body.split_horizontally(LEFT_WIDTH);
        panels[0].draw(&left)?;
        panels[1].draw(&right)?;
        root.present()?;
    }
    Ok(svg)
}

/// `text` with its middle left out, if it needs more `room`. The ends of a path or a seed tell the most.
fn shortened(text: &str, room: usize) -> String {
    // In halves of an average character.
    let width = |c: char| match c {
        'm' | 'w' | 'A'..='Z' | '@' | '%' => 3,
        _ if c.is_ascii() => 2,
        _ => 4,
    };
    if text.chars().map(width).sum::<usize>() <= 2 * room {
        return text.into();
    }
    let fitting = |chars: &mut dyn Iterator<Item = char>| {
        let mut used = 0;
        let fits = |&c: &char| {
            used += width(c);
            used < room
        };
        chars.take_while(fits).map(char::len_utf8).sum::<usize>()
    };
    let (start, end) = (fitting(&mut text.chars()), fitting(&mut text.chars().rev()));
    format!("{}…{}", &text[..start], &text[text.len() - end..])
}

impl Axis {
    fn tick(&self, value: f64) -> String {
        match value {
            _ if self.is_count && value.fract() != 0.0 => String::new(),
            _ if self.is_count || self.range.end - self.range.start >= 10.0 => format!("{value:.0}"),
            _ => format!("{:.1}", value + 0.0),
        }
    }
}

impl Panel {
    fn draw(&self, area: &DrawingArea<SVGBackend<'_>, Shift>) -> Drawn {
        let Self { caption, x, y, marks, expected } = self;
        let mut chart = ChartBuilder::on(area)
            .caption(shortened(caption, LABEL_ROOM + LABEL_ROOM / 4), (FONT, 16))
            .margin(14)
            .margin_right(24)
            .x_label_area_size(42)
            .y_label_area_size(if y.range.end >= 1000.0 { 70 } else { 52 })
            .build_cartesian_2d(x.range.clone(), y.range.clone())?;
        chart
            .configure_mesh()
            .disable_mesh()
            .x_labels(if x.range.end <= 8.0 && x.is_count { 9 } else { 6 })
            .y_labels(7)
            .x_label_formatter(&|&value| x.tick(value))
            .y_label_formatter(&|&value| y.tick(value))
            .label_style((FONT, 15))
            .x_desc(shortened(&x.label, LABEL_ROOM))
            .y_desc(shortened(&y.label, LABEL_ROOM))
            .draw()?;
        match marks {
            Marks::Dots { all, marked } => {
                /// Fewer points than this are drawn larger.
                const FEW: usize = 200;
                let radius = if all.len() < FEW { 3 } else { 1 };
                for (points, radius, color) in [(all, radius, DATA), (marked, 2, MARKED)] {
                    chart.draw_series(
                        points.iter().map(|&point| Circle::new(point, radius, color.filled())),
                    )?;
                }
            }
            Marks::Bars(heights) => {
                let edge = |i: usize| {
                    x.range.start + (x.range.end - x.range.start) * i as f64 / heights.len() as f64
                };
                let bar = |(i, &height)| {
                    Rectangle::new([(edge(i), 0.0), (edge(i + 1), height)], DATA.mix(0.6).filled())
                };
                chart.draw_series(heights.iter().enumerate().map(bar))?;
            }
        }
        if expected.is_empty() {
            return Ok(());
        }
        let stroke = MARKED.stroke_width(2);
        let line = chart.draw_series(LineSeries::new(expected.iter().copied(), stroke))?;
        line.label("if independent").legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], stroke));
        chart
            .configure_series_labels()
            .position(SeriesLabelPosition::UpperRight)
            .label_font((FONT, 15))
            .draw()
    }
}
