use derivant::Span;

#[test]
fn a_span_indexes_text_and_bytes() {
    let (text, span) = ("aéb", Span::new(1, 3));
    let (string, vector) = (text.to_owned(), text.as_bytes().to_vec());
    assert_eq!([&text[span], &string[span]], ["é"; 2]);
    assert_eq!([&text.as_bytes()[span], &vector[span]], ["é".as_bytes(); 2]);
}
