import django.core.validators
import django.db.models.deletion
import django.utils.timezone
import stations.models.people
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
    ]

    operations = [
        migrations.CreateModel(
            name='Division',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=100, unique=True, verbose_name='Name')),
            ],
            options={
                'ordering': ['name'],
            },
        ),
        migrations.CreateModel(
            name='Installation',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('demo', models.BooleanField(default=False)),
            ],
        ),
        migrations.CreateModel(
            name='Timetable',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=200)),
                ('kind', models.CharField(max_length=10)),
                ('imported_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('first_day', models.DateField()),
                ('last_day', models.DateField()),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='TimetableUpload',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=200)),
                ('percent', models.PositiveSmallIntegerField(default=0)),
                ('state', models.CharField(default='running', max_length=10)),
                ('report', models.JSONField(default=list)),
                ('heard_at', models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name='Station',
            fields=[
                ('code', models.CharField(max_length=8, primary_key=True, serialize=False, verbose_name='Code')),
                ('name', models.CharField(max_length=100, verbose_name='Name')),
                ('division', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='stations', to='stations.division', verbose_name='Division')),
                ('digest', models.CharField(max_length=64)),
            ],
            options={
                'ordering': ['code'],
            },
        ),
        migrations.CreateModel(
            name='TrainRun',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('timetable', models.ForeignKey(on_delete=django.db.models.deletion.DO_NOTHING, related_name='runs', to='stations.timetable')),
                ('train', models.TextField(db_index=True)),
                ('name', models.TextField(blank=True)),
                ('goods', models.BooleanField(default=False)),
                ('weekdays', models.PositiveSmallIntegerField()),
                ('first_day', models.DateField()),
                ('last_day', models.DateField()),
                ('exceptions', models.JSONField(default=dict)),
                ('estimated_journey', models.PositiveIntegerField(null=True)),
                ('days_later', models.PositiveSmallIntegerField(default=0)),
            ],
        ),
        migrations.CreateModel(
            name='Revision',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('station', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='revisions', to='stations.station')),
                ('number', models.PositiveIntegerField()),
                ('digest', models.CharField(db_index=True, max_length=64)),
                ('source', models.TextField()),
                ('in_force_from', models.DateTimeField()),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('station', 'number'), name='revisions_are_numbered')],
            },
        ),
        migrations.CreateModel(
            name='User',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('password', models.CharField(max_length=128, verbose_name='password')),
                ('last_login', models.DateTimeField(blank=True, null=True, verbose_name='last login')),
                ('username', models.CharField(max_length=60, unique=True, validators=[django.core.validators.RegexValidator('^[a-z0-9][a-z0-9._-]*\\Z', 'Use small letters, digits, dots and hyphens.')], verbose_name='User name')),
                ('name', models.CharField(max_length=100, verbose_name='Name')),
                ('role', models.CharField(choices=stations.models.people.posts, max_length=20, verbose_name='Post')),
                ('station', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='staff', to='stations.station', verbose_name='Station')),
                ('is_active', models.BooleanField(default=True, verbose_name='May sign in')),
                ('language', models.CharField(blank=True, default='', max_length=8)),
                ('pin', models.CharField(blank=True, max_length=128)),
                ('pin_failures', models.PositiveSmallIntegerField(default=0)),
                ('pin_tried_at', models.DateTimeField(blank=True, null=True)),
                ('divisions', models.ManyToManyField(blank=True, related_name='staff', to='stations.division', verbose_name='Divisions')),
            ],
            options={
                'ordering': ['username'],
            },
        ),
        migrations.CreateModel(
            name='Call',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('run', models.ForeignKey(on_delete=django.db.models.deletion.DO_NOTHING, related_name='calls', to='stations.trainrun')),
                ('position', models.PositiveIntegerField()),
                ('station', models.TextField(db_index=True)),
                ('arrival', models.PositiveIntegerField(null=True)),
                ('departure', models.PositiveIntegerField(null=True)),
                ('stops', models.BooleanField()),
                ('before', models.TextField(blank=True)),
                ('after', models.TextField(blank=True)),
                ('direction', models.TextField(blank=True)),
            ],
        ),
        migrations.CreateModel(
            name='AccountChange',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('user', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='changes', to=settings.AUTH_USER_MODEL)),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('at', models.DateTimeField(default=django.utils.timezone.now)),
                ('change', models.CharField(max_length=20)),
                ('detail', models.TextField(blank=True)),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='Token',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('user', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='tokens', to=settings.AUTH_USER_MODEL)),
                ('digest', models.CharField(max_length=64, unique=True)),
                ('prefix', models.CharField(max_length=12)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('revoked_at', models.DateTimeField(blank=True, null=True)),
            ],
        ),
    ]
