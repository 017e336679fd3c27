//! Draws results as an SVG bar chart, in which a longer bar is always a faster one.

use super::{Row, Section};

const WIDTH: usize = 760;
const MARGIN: usize = 16;
const BARS_LEFT: usize = 190;
const LONGEST_BAR: f64 = 380.0;
const BAR_HEIGHT: usize = 15;
const ROW_GAP: usize = 10;
const TITLE_HEIGHT: usize = 34;

/// Ours, and then the peers'. These stay apart for colour-blind readers, and each bar is named too.
const COLOURS: [&str; 6] = ["#0072b2", "#e69f00", "#999999", "#009e73", "#cc79a7", "#56b4e9"];

pub fn svg(sections: &[Section]) -> String {
    let mut canvas = Canvas { body: String::new(), y: 0 };
    for section in sections {
        canvas.y += TITLE_HEIGHT;
        canvas.text(MARGIN, canvas.y - 12, r#" font-size="14" font-weight="bold""#, &section.title);
        section.rows.iter().for_each(|row| canvas.row(row, &section.contestants));
    }
    let height = canvas.y + MARGIN;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {WIDTH} {height}\" \
         width=\"{WIDTH}\" font-family=\"sans-serif\" font-size=\"12\" fill=\"#222\" role=\"img\">\n\
         <title>derivant beside its peers. In each row the longest bar is the fastest.</title>\n\
         <rect width=\"{WIDTH}\" height=\"{height}\" fill=\"#fff\"/>\n{}</svg>\n",
        canvas.body
    )
}

struct Canvas {
    body: String,
    y: usize,
}

impl Canvas {
    fn row(&mut self, row: &Row, contestants: &[&str]) {
        let middle = self.y + contestants.len() * BAR_HEIGHT / 2 + 3;
        self.text(BARS_LEFT - 8, middle, r#" text-anchor="end""#, &row.name);
        let least_time = (0..contestants.len()).map(|index| row.ratio(index)).fold(1.0, f64::min);
        for (index, name) in contestants.iter().enumerate() {
            let length = (LONGEST_BAR * least_time / row.ratio(index)).round() as usize;
            self.body += &format!(
                "<rect x=\"{BARS_LEFT}\" y=\"{}\" width=\"{length}\" height=\"{}\" fill=\"{}\"/>\n",
                self.y,
                BAR_HEIGHT - 2,
                COLOURS[index % COLOURS.len()]
            );
            let label = format!("{name}, {}", row.figure(index));
            self.text(BARS_LEFT + length + 6, self.y + BAR_HEIGHT - 4, "", &label);
            self.y += BAR_HEIGHT;
        }
        self.y += ROW_GAP;
    }

    fn text(&mut self, x: usize, y: usize, attributes: &str, text: &str) {
        let text = text.replace('&', "&amp;").replace('<', "&lt;");
        self.body += &format!("<text x=\"{x}\" y=\"{y}\"{attributes}>{text}</text>\n");
    }
}
