from django.urls import include, path

from projects.views import home, images, pdf, workspace

_of_a_work = [
    path("", workspace.show, name="workspace"),
    path("save/", workspace.save, name="save"),
    path("copy/", workspace.copy, name="copy"),
    path("delete/", workspace.delete, name="delete"),
    path("export/", workspace.export, name="export"),
    path("build/", pdf.build, name="build"),
    path("note.pdf", pdf.download, name="download"),
    path("charts/<slug:key>.svg", images.chart, name="chart"),
    path("pictures/", images.upload_picture, name="upload_picture"),
    path("pictures/<int:picture_id>/", images.picture, name="picture"),
]

urlpatterns = [
    path("", home.show, name="home"),
    path("import/", home.import_file, name="import"),
    path("courses/<slug:course_key>/example/", home.open_example, name="example"),
    path("courses/<slug:course_key>/blank/", home.open_blank, name="blank"),
    path("courses/<slug:course_key>/variant/", home.open_variant, name="variant"),
    path("works/<uuid:work_id>/", include(_of_a_work)),
]
