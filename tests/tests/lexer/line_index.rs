use derivant::{LineIndex, Span};

#[test]
fn it_agrees_with_counting_from_the_start() {
    let mut rng = fastrand::Rng::with_seed(1);
    for breaks in [2, 50, 5_000] {
        let piece = |_| match rng.u32(..breaks) {
            0 => ["\n", "\r\n"][rng.usize(..2)],
            _ => ["a", "\t", "é", "€", "𝄞", "\rx"][rng.usize(..6)],
        };
        let text: String = (0..1_500).map(piece).collect();
        let index = LineIndex::new(&text);
        for offset in 0..text.len() + 3 {
            let mut before = &text[..text.floor_char_boundary(offset)];
            if text[before.len()..].starts_with('\n') {
                before = before.strip_suffix('\r').unwrap_or(before);
            }
            let line = before.rsplit('\n').next().unwrap();
            let found = index.locate(offset);
            assert_eq!(found.line, before.matches('\n').count() + 1);
            assert_eq!(found.column, line.chars().count() + 1);
            assert_eq!(found.utf16_column, line.encode_utf16().count() + 1);
        }
    }
}

#[test]
fn lines_leave_out_their_breaks_and_the_byte_order_mark() {
    let index = LineIndex::new("\u{FEFF}a\r\n\nb\n");
    let spans: Vec<_> = (0..6).map(|line| index.line_span(line).map(Span::range)).collect();
    assert_eq!(spans, [None, Some(3..4), Some(6..6), Some(7..8), Some(9..9), None]);
    assert_eq!((index.line_count(), index.locate(0).column, index.locate(4).column), (4, 1, 2));
    assert_eq!(LineIndex::new(b"").locate(9).to_string(), "1:1");
}

#[test]
fn render_counts_columns_alike_where_bytes_are_not_utf8() {
    let pieces: [&[u8]; 8] =
        [b"\x80", b"\xE2\x82", b"\xF0", b"x", "é".as_bytes(), "𝄞".as_bytes(), b"\r\n", b"\xFF"];
    let mut rng = fastrand::Rng::with_seed(3);
    for length in (0..600).step_by(7) {
        let before: Vec<u8> =
            (0..length).flat_map(|_| pieces[rng.usize(..pieces.len())]).copied().collect();
        let shown = String::from_utf8_lossy(&before);
        let (line, column) =
            (shown.split('\n').count(), shown.rsplit('\n').next().unwrap().chars().count() + 1);
        let text = [&before[..], b"x"].concat();
        let location = LineIndex::new(&text).locate(before.len());
        assert_eq!((location.line, location.column), (line, column));
        let rendered =
            derivant::ParseError::new(before.len()..text.len(), "here").render("f", &text);
        assert!(rendered.contains(&format!("f:{line}:{column}\n")), "{rendered}");
    }
}
