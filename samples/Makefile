# A gallery, made into gallery/. The tools come from ../bin, or else from PATH.
BZ_BIN ?= $(abspath ../bin)
export PATH := $(BZ_BIN):$(PATH)
OUT = gallery

# A failure anywhere in a pipeline stops make and leaves no figure.
SHELL = bash
.SHELLFLAGS = -e -o pipefail -c
.DELETE_ON_ERROR:

FIGURES = cubic casteljau-3 casteljau-6 comb bernstein-basis bernstein-limit \
    $(addprefix curve-,bspline catmull-rom natural lagrange hobby) \
    $(addprefix bspline-,double triple phantom closed) \
    $(addprefix moved-,translation scaling reflection rotation perspective) \
    labels-plot nurbs-circle helix-front helix-above $(addprefix flat-,0.3 0.08 0.02)
TARGETS = $(FIGURES:%=$(OUT)/%.eps) $(OUT)/bay-plot.eps $(OUT)/skirt.eps $(OUT)/skirt-sheets.ps

all: $(TARGETS)

$(TARGETS) $(OUT)/measures.ps: | $(OUT)

$(OUT):
	mkdir -p $@

# In the source tree, the tools are built first if they are missing.
ifneq ($(wildcard ../src/bzps.c),)
$(TARGETS) $(OUT)/skirt-cut.ps: | $(BZ_BIN)/bzps

$(BZ_BIN)/bzps:
	$(MAKE) -C ..
endif

# Any figure as SVG, with its lettering as outlines: make gallery/cubic.svg
%.svg: %.eps
	bzconvert -t 0.02 -p 2 -o $@ $<

$(OUT)/cubic.eps: cubic.ps
	bzps --scale 1 --show polygon,points --title 'A cubic Bézier curve and its control polygon' -o $@ $<

$(OUT)/casteljau-3.eps: four.txt
	bzps -c bezier --casteljau 0.3 --show labels,grid --scale 1.3cm \
	    --title 'De Casteljau’s construction at t = 0.3' -o $@ $<

$(OUT)/casteljau-6.eps: seven.txt
	bzps -c bezier --casteljau 0.4 --show hull,labels \
	    --title 'Degree 6 at t = 0.4, within its convex hull' -o $@ $<

$(OUT)/comb.eps: points.txt
	bzps -c natural --show comb,tangents,points --title 'Tangents and curvature of a natural spline' -o $@ $<

$(OUT)/bernstein-basis.eps: basis.awk
	awk -v n=3 -f $< | bzps -c bezier --show grid --scale 7cm \
	    --title 'The Bernstein basis of degree 3' -o $@

# Bare paths paste into a program: here each gets a colour and a stroke.
$(OUT)/bernstein-limit.eps: bump.awk
	for n in 4 8 16 32 128; do \
	    awk -v n=$$n -f $< | bzconvert -c bezier -t 0.0001; \
	    echo "0.6 $$n ln 6 div 0.9 sethsbcolor stroke"; \
	done | { cat; awk -v n=50 -f $< | bzconvert -c natural; echo '0 setgray stroke'; } | \
	    bzps --scale 10cm --width 0.8 --show grid -o $@ \
	    --title 'A function (black) and its Bernstein approximations of degrees 4, 8, 16, 32 and 128'

NAME_bspline = Cubic B-spline
NAME_catmull-rom = Catmull-Rom spline
NAME_natural = Natural spline
NAME_lagrange = Lagrange polynomial
NAME_hobby = Hobby’s spline

$(OUT)/curve-%.eps: points.txt
	bzps -c $* --show polygon,labels --scale 1cm --title '$(NAME_$*)' -o $@ $<

$(OUT)/bspline-%.eps: %.txt
	bzps -c bspline --show polygon,labels --scale 1cm --title 'B-spline with a $* point' -o $@ $<

$(OUT)/bspline-phantom.eps: points.txt
	bzps -c bspline --ends phantom --show polygon,labels --scale 1cm \
	    --title 'B-spline with phantom end points' -o $@ $<

$(OUT)/bspline-closed.eps: ring.txt
	bzps -c bspline --closed --show polygon,labels --scale 1cm --title 'Closed B-spline' -o $@ $<

MAP_translation = translate(3 1)
MAP_scaling = scale(2 1.5)
MAP_reflection = scale(-1 1)
MAP_rotation = rotate(60)
MAP_perspective = projective(1 0 0 0 1 0 -0.15 0 1)

$(OUT)/moved-%.eps: hook.txt
	{ bzconvert -c bezier $<; echo '0.6 setgray stroke'; \
	  bzconvert -c bezier -t 0.001 -x '$(MAP_$*)' $<; echo '0 setgray stroke'; } | \
	    bzps --scale 1cm --width 1 --show grid --title 'A curve (grey) under $*' -o $@

$(OUT)/nurbs-circle.eps: circle.csv
	bzps -c bspline --degree 2 --knots 0,0,0,1,1,2,2,3,3,4,4,4 --show polygon,labels --scale 3cm \
	    --title 'An exact circle as a NURBS' -o $@ $<

VIEW_front = 0,0
VIEW_above = 30,30

$(OUT)/helix-%.eps: helix.awk
	awk -f $< | bzps -c natural --view $(VIEW_$*) --scale 2cm \
	    --title 'A helix from azimuth and elevation $(VIEW_$*)' -o $@

$(OUT)/flat-%.eps: points.txt
	bzflatten -c bezier -t $* $< | bzps --show points --scale 1cm --title 'Flattened to within $* cm' -o $@

# A painting, the lines of its paths, and the lines of its picture. The README shows it as SVG.
$(OUT)/bay-plot.eps: bay.eps
	{ bzconvert $< | grep -v '^%\|^showpage'; \
	  echo '0 setgray 0.4 setlinewidth 170 0 translate'; \
	  bzflatten -t 0.05 -T points $< | bzconvert -T ps; echo 'stroke 170 0 translate'; \
	  bzflatten -t 0.05 --visible --hatch 0.9 --shade -T points $< | bzconvert -T ps; echo stroke; } | \
	    bzps --margin 2 -o $@

# What a pen draws for labels: round both edges, and along the middle.
$(OUT)/labels-plot.eps: labels.eps
	{ bzflatten -T points $< | bzconvert -T ps; echo '0.4 setlinewidth stroke 170 0 translate'; \
	  bzflatten --centerline 5 -T points $< | bzconvert -T ps; echo '1 setlinecap 1 setlinejoin stroke'; } | \
	    bzps --margin 2 --title 'Labels as they are traced, and with --centerline' -o $@

# A skirt to measure, with a seam allowance: make WAIST=72 HIP=98 SEAM=1
WAIST = 70
HIP = 96
HIP_DEPTH = 20
LENGTH = 60
SEAM = 1.5
MEASURES = $(foreach name,WAIST HIP HIP_DEPTH LENGTH SEAM,/$(name) $($(name)) def)

# This file changes only when a measure does.
$(OUT)/measures.ps: FORCE
	@echo '$(MEASURES)' | cmp -s - $@ || echo '$(MEASURES)' > $@

# The panels' outlines, the only black strokes, grow into the cutting lines around the block.
BLOCK = { cat $(OUT)/measures.ps; echo '/GAP SEAM 2 mul 1 add def'; cat skirt.ps; }

$(OUT)/skirt-cut.ps: $(OUT)/measures.ps skirt.ps
	{ $(BLOCK) | bzconvert --only color=black --only kind=stroke --offset $(SEAM) --join miter; \
	  $(BLOCK) | bzconvert; } | grep -v '^%\|^showpage' > $@

$(OUT)/skirt-sheets.ps: $(OUT)/skirt-cut.ps
	bzps --scale 1cm --paper a4 --tile -o $@ $<

$(OUT)/skirt.eps: $(OUT)/skirt-cut.ps
	bzps --size 9cm --width 0.6 -o $@ $< \
	    --title 'Skirt block: waist $(WAIST) cm, hip $(HIP) cm, seams $(SEAM) cm'

clean:
	rm -rf $(OUT)

.PHONY: all clean FORCE
