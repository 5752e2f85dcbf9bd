use display_list::{Bounds, Point, Size, View};

fn view() -> View {
    View::new(Size::new(200, 100).unwrap())
}

#[test]
fn fitting_keeps_the_shape_and_centres() {
    let fitted = view().fitted(Size::new(100, 100).unwrap());
    assert_eq!(fitted.region(), Bounds::new(0..100, 0..100));
    assert_eq!(fitted.transform().apply(Point::new(200.0, 0.0)), Point::new(100.0, 25.0));

    let corner = view().cropped(Bounds::new(150..200, 50..100)).unwrap();
    let fitted = corner.fitted(Size::new(100, 100).unwrap());
    assert_eq!(fitted.transform().apply(Point::new(150.0, 100.0)), Point::new(0.0, 100.0));
}

#[test]
fn a_view_past_the_limits_is_refused() {
    for scale in [0.0, -1.0, f64::NAN, f64::INFINITY, 1e5, 1e308] {
        assert!(view().scaled(scale).is_err(), "{scale}");
    }
    assert_eq!(view().scaled(1e-9).unwrap().region(), Bounds::new(0..1, 0..1));
    let error = view().cropped(Bounds::new(190..210, 0..5)).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the region of columns 190..210 and rows 0..5 is not within the 200x100 output"
    );

    let huge = view().scaled(1e4).unwrap();
    assert!(huge.size().is_err());
    assert!(huge.cropped(Bounds::new(1_000_000..1_000_100, 0..100)).unwrap().size().is_ok());
}

#[test]
fn panning_looks_through_a_window_at_what_the_view_shows() {
    let (size, window) = (Size::new(200, 100).unwrap(), Size::new(50, 40).unwrap());
    let part = View::new(size).cropped(Bounds::new(100..110, 20..25)).unwrap();
    let panned = part.panned(2.0, (10, 5), window).unwrap();
    assert_eq!(panned.transform().apply(Point::new(100.0, 20.0)), Point::new(10.0, 5.0));
    assert_eq!(panned.picture_bounds(), Bounds::new(10..30, 5..15));
    assert_eq!(panned.region(), window.bounds());

    let square = View::new(size).fitted(Size::new(200, 200).unwrap());
    let margin = square.cropped(Bounds::new(0..200, 0..10)).unwrap();
    assert!(margin.panned(1.0, (0, 0), window).unwrap().picture_bounds().is_empty());
}
