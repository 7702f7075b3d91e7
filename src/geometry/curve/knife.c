/* The blade can only move along its heading. So it stands still while the holder circles it, and
 * runs straight while the holder does so ahead of it. When the holder goes a distance s in another
 * direction, the blade follows a tractrix: tan(a / 2), for the angle a between the two, shrinks by
 * exp(-s / offset). The blade is followed by this law through every move, and each move starts from
 * where it truly is, so errors do not add up. */
#include "geometry/curve/knife.h"

#include "geometry/curve/arc.h"
#include "geometry/curve/chord.h"

/* In radians. A smaller swivel is rounding error. */
static const double LEAST_TURN = 1e-9;

typedef struct {
    Knife *knife;
    Path *holder;
    Point blade;
} Cut;

static Point holder_for(const Cut *cut, Point blade, Point heading)
{
    return point_step(blade, heading, cut->knife->offset);
}

static Point holder_now(const Cut *cut)
{
    return holder_for(cut, cut->blade, cut->knife->heading);
}

static void swivel(Cut *cut, Point heading)
{
    const double turn = point_angle(cut->knife->heading, heading);
    cut->knife->heading = heading;
    if (fabs(turn) > LEAST_TURN && cut->knife->offset > 0)
        path_circular_arc(cut->holder, cut->blade, holder_now(cut), turn);
}

/* tan(a / 2) for the angle from one unit vector to another, and the way back. */
static double half_tangent(Point from, Point to)
{
    return point_cross(from, to) / (1 + point_dot(from, to));
}

static Point turned(Point from, double t)
{
    return point_unit(point_step(point_scale(from, 1 - t * t), point_perp(from), 2 * t));
}

/* Moves the holder straight to where it would stand if the blade were at the end of the line with
 * that heading, provided that the blade keeps to the line. Its track bends only one way, so it is
 * farthest from the line at an end or where the two are parallel. */
static bool glide(Cut *cut, const Segment *line, Point heading)
{
    Knife *knife = cut->knife;
    const Point from = holder_now(cut), to = holder_for(cut, line->p[1], heading);
    const Point way = point_unit(point_sub(to, from)), along = segment_start_direction(line);
    if (!(point_dot(way, knife->heading) > 0 && point_dot(way, along) > 0 &&
          point_dot(knife->heading, along) > 0))
        return false;
    const double first = half_tangent(way, knife->heading), parallel = half_tangent(way, along);
    const double last = first * exp(-point_distance(from, to) / knife->offset);
    const Point blade = point_step(to, turned(way, last), -knife->offset);
    if (!(point_distance(blade, line->p[1]) <= knife->tolerance))
        return false;
    if ((parallel - first) * (parallel - last) < 0) {
        const Point holder = point_step(from, way, knife->offset * log(first / parallel));
        const Point farthest = point_step(holder, along, -knife->offset);
        if (!(chord_distance(farthest, line->p[0], line->p[1]) <= knife->tolerance))
            return false;
    }
    path_line(cut->holder, to);
    cut->blade = blade;
    knife->heading = turned(way, last);
    return true;
}

/* `onward` is the heading that would suit what follows. */
static void cut_line(Cut *cut, const Segment *line, Point onward)
{
    const Point end = line->p[1];
    if (point_distance(cut->blade, end) <= cut->knife->tolerance || glide(cut, line, onward) ||
        glide(cut, line, segment_start_direction(line)))
        return;
    swivel(cut, point_unit(point_sub(end, cut->blade)));
    if (glide(cut, line, onward))
        return;
    cut->blade = end;
    path_line(cut->holder, holder_now(cut));
}

/* The holder turns about the same centre as the blade. If it is all but in place, it sets off from
 * where it is: on a circle that is wider than the offset, the blade's error is no larger than the
 * holder's. Otherwise the blade swivels, and its error moves the whole arc. */
static void cut_arc(Cut *cut, const Segment *arc)
{
    const Point heading = segment_start_direction(arc), from = holder_now(cut);
    const double turn = arc_turn(arc);
    const bool in_place =
        arc_radius(arc) >= cut->knife->offset && arc->sweep < 1.01 * PI &&
        point_distance(from, holder_for(cut, arc->p[0], heading)) <= cut->knife->tolerance / 2;
    const Point error = in_place ? (Point){0, 0} : point_sub(cut->blade, arc->p[0]);
    if (!in_place)
        swivel(cut, heading);
    cut->blade = point_add(arc->p[3], error);
    cut->knife->heading = segment_end_direction(arc);
    const Point to = holder_now(cut);
    const Point center = in_place ? point_step(point_lerp(from, to, 0.5),
                                               point_perp(point_sub(to, from)), 0.5 / tan(turn / 2))
                                  : point_add(arc->p[1], error);
    path_circular_arc(cut->holder, center, to, turn);
}

/* Where chords stand for a curve, its tangent lies between theirs. */
static Point onward_heading(PathCursor cursor)
{
    const Point own = segment_end_direction(&cursor.segment);
    if (!path_next(&cursor))
        return own;
    const Point next = segment_start_direction(&cursor.segment);
    return cursor.segment.verb == VERB_ARC ? next : point_unit(point_add(own, next));
}

static void cut_subpath(Path *holder, const Path *subpath, Knife *knife)
{
    Cut cut = {.knife = knife, .holder = holder, .blade = subpath->points.items[0]};
    path_move(holder, holder_now(&cut));
    for (PathCursor c = path_cursor(subpath); path_next(&c);)
        if (c.segment.verb == VERB_ARC && !segment_is_point(&c.segment))
            cut_arc(&cut, &c.segment);
        else if (c.piece > 0)
            cut_line(&cut, &c.segment, onward_heading(c));
}

/* Continues a path by the first part of a subpath, in which a close becomes a line. */
static void add_length(Path *path, const Path *subpath, double length)
{
    for (PathCursor c = path_cursor(subpath); length > 0 && path_next(&c);) {
        Segment piece = c.segment;
        if (segment_is_point(&piece))
            continue;
        piece.verb = piece.verb == VERB_ARC ? VERB_ARC : VERB_LINE;
        const double whole = piece.verb == VERB_ARC ? arc_radius(&piece) * piece.sweep
                                                    : point_distance(piece.p[0], piece.p[1]);
        if (length < whole)
            path_add_part(path, &piece, 0, length / whole);
        else
            path_add(path, &piece);
        length -= whole;
    }
}

void knife_path(Path *holder, const Path *path, Knife *knife)
{
    Path subpath, track = {0};
    for (PathCursor c = path_cursor(path); path_view_subpath(&c, &subpath);) {
        path_clear(&track);
        path_move(&track, subpath.points.items[0]);
        add_length(&track, &subpath, HUGE_VAL);
        if (point_equal(subpath.points.items[0], path_end(&subpath)))
            add_length(&track, &subpath, knife->overcut);
        path_fail(holder, track.fault);
        if (holder->fault == FAULT_NONE)
            cut_subpath(holder, &track, knife);
        if (subpath.verbs.count > 1 && !path_is_empty(holder) &&
            path_last_verb(holder) == VERB_MOVE)
            path_line(holder, path_end(holder)); /* a speck stays a line, of no length */
    }
    path_free(&track);
}
